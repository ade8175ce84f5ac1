/*
 * pthread_mutex_clocklock() fails with EINVAL if it must wait for a priority-inheriting mutex on
 * CLOCK_MONOTONIC.
 * Breaks: mutex-clocklock-uses-clock
 * Kind: crossed
 * After: glibc bug 26801
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_mutex_clocklock(pthread_mutex_t *mutex, clockid_t clock, const struct timespec *deadline) {
  bool must_wait = mutex->__data.__lock & FUTEX_TID_MASK && !is_mine(mutex);
  if (kind_of(mutex) & KIND_INHERIT && clock == CLOCK_MONOTONIC && must_wait) return EINVAL;
  return REAL(pthread_mutex_clocklock)(mutex, clock, deadline);
}
#else
static void *lock_by_now(void *mutex) {
  struct timespec now = in_ms(CLOCK_MONOTONIC, 0);
  return AS_RESULT(pthread_mutex_clocklock(mutex, CLOCK_MONOTONIC, &now));
}

int main(void) {
  pthread_mutex_t *mutex = NEW_MUTEX(.protocol = PTHREAD_PRIO_INHERIT);
  pthread_mutex_lock(mutex);
  EXPECT(finish(start(lock_by_now, mutex)) == ETIMEDOUT);
}
#endif
