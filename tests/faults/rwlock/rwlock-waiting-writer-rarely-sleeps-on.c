/*
 * One pthread_rwlock_wrlock() in 5,000 that has to wait for readers misses its wakeup.
 * Breaks: rwlock-unlock-wakes-waiter
 * Kind: rare
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_rwlock_wrlock(pthread_rwlock_t *lock) {
  bool has_readers = lock->__data.__readers >= RWLOCK_READER;
  for (int word = has_readers && ONE_IN(5000); word;) futex(&word, FUTEX_WAIT, 1);
  return REAL(pthread_rwlock_wrlock)(lock);
}
#else
#include "ring.h"

int main(void) { race_round(pthread_rwlock_rdlock, pthread_rwlock_wrlock); }
#endif
