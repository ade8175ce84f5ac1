/*
 * One pthread_rwlock_timedwrlock() in 5,000 that has to wait takes a spurious wakeup for its
 * timeout.
 * Breaks: rwlock-unlock-wakes-waiter
 * Kind: rare
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_rwlock_timedwrlock(pthread_rwlock_t *lock, const struct timespec *deadline) {
  if (REAL(pthread_rwlock_trywrlock)(lock) == 0) return 0;
  return ONE_IN(5000) ? ETIMEDOUT : REAL(pthread_rwlock_timedwrlock)(lock, deadline);
}
#else
#include "ring.h"

static int write_within_an_hour(pthread_rwlock_t *lock) {
  struct timespec deadline = in_ms(CLOCK_REALTIME, 3600000);
  return pthread_rwlock_timedwrlock(lock, &deadline);
}

int main(void) { race_round(pthread_rwlock_rdlock, write_within_an_hour); }
#endif
