/*
 * The owner's further lock of a recursive mutex is not counted once a waiter has marked the mutex
 * as contended, so it is released one unlock early.
 *
 * Breaks: mutex-recursive-counts
 * Kind: crossed
 * After: bionic commit b57db758
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
enum { CONTENDED = 2 };

int pthread_mutex_lock(pthread_mutex_t *mutex) {
  if (is_recursive(mutex) && is_mine(mutex) && mutex->__data.__lock == CONTENDED) return 0;
  return REAL(pthread_mutex_lock)(mutex);
}
#else
int main(void) {
  pthread_mutex_t *mutex = NEW_MUTEX(.type = PTHREAD_MUTEX_RECURSIVE);
  pthread_mutex_lock(mutex);
  pthread_t waiter = start_until_asleep(lock_and_unlock, mutex);
  EXPECT(pthread_mutex_lock(mutex) == 0);
  EXPECT(pthread_mutex_unlock(mutex) == 0);
  EXPECT(pthread_mutex_unlock(mutex) == 0);
  finish(waiter);
}
#endif
