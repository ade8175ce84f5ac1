/*
 * pthread_spin_init() allocates a node for a queue of waiters, which pthread_spin_destroy() does
 * not free.
 * Breaks: spin-destroy-releases-resources
 * Kind: leak
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_spin_init(pthread_spinlock_t *lock, int shared) {
  static void *volatile node;
  node = malloc(16);
  return node ? REAL(pthread_spin_init)(lock, shared) : ENOMEM;
}
#else
#include <malloc.h>

int main(void) {
  size_t before = mallinfo2().uordblks;
  for (int i = 0; i < 1000; i++) {
    pthread_spinlock_t lock;
    pthread_spin_init(&lock, PTHREAD_PROCESS_PRIVATE);
    pthread_spin_destroy(&lock);
  }
  EXPECT(mallinfo2().uordblks < before + 10000);
}
#endif
