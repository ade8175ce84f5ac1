/*
 * pthread_rwlock_init() allocates a table of readers, which pthread_rwlock_destroy() does not free.
 * Breaks: rwlock-destroy-releases-resources
 * Kind: leak
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_rwlock_init(pthread_rwlock_t *lock, const pthread_rwlockattr_t *attr) {
  void *readers = calloc(1, 1024);
  if (!readers) return ENOMEM;
  int error = REAL(pthread_rwlock_init)(lock, attr);
  lock->__data.__pad2 = (uintptr_t)readers;
  return error;
}
#else
#include <malloc.h>

int main(void) {
  size_t before = mallinfo2().uordblks;
  for (int i = 0; i < 1000; i++) {
    pthread_rwlock_t lock;
    pthread_rwlock_init(&lock, NULL);
    pthread_rwlock_destroy(&lock);
  }
  EXPECT(mallinfo2().uordblks < before + 100000);
}
#endif
