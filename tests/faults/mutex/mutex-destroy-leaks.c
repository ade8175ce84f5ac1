/*
 * pthread_mutex_init() allocates 32 bytes that pthread_mutex_destroy() does not free.
 * Breaks: mutex-destroy-frees-resources
 * Kind: leak
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_mutex_init(pthread_mutex_t *mutex, const pthread_mutexattr_t *attr) {
  void *volatile record = malloc(32);
  return record ? REAL(pthread_mutex_init)(mutex, attr) : ENOMEM;
}
#else
#include <malloc.h>

int main(void) {
  pthread_mutex_t mutex;
  size_t before = mallinfo2().uordblks;
  for (int i = 0; i < 1000; i++) {
    pthread_mutex_init(&mutex, NULL);
    pthread_mutex_destroy(&mutex);
  }
  EXPECT(mallinfo2().uordblks < before + 16000);
}
#endif
