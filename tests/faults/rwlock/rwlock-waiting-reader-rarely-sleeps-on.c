/*
 * One pthread_rwlock_rdlock() in 5,000 that has to wait misses its wakeup.
 * Breaks: rwlock-unlock-wakes-waiter
 * Kind: rare
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_rwlock_rdlock(pthread_rwlock_t *lock) {
  for (int word = lock->__data.__cur_writer && ONE_IN(5000); word;) futex(&word, FUTEX_WAIT, 1);
  return REAL(pthread_rwlock_rdlock)(lock);
}
#else
#include "ring.h"

int main(void) { race_round(pthread_rwlock_rdlock, pthread_rwlock_wrlock); }
#endif
