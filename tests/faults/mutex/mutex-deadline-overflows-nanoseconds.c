/*
 * pthread_mutex_timedlock() turns its deadline into 64 bits of nanoseconds, so the largest time_t,
 * which programs write for "never", has already passed.
 * Breaks: mutex-timedlock-acquires
 * Kind: extreme
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_mutex_timedlock(pthread_mutex_t *mutex, const struct timespec *deadline) {
  int64_t nanoseconds;
  bool wraps = __builtin_mul_overflow(deadline->tv_sec, 1000000000, &nanoseconds);
  struct timespec wrapped = {nanoseconds / 1000000000, deadline->tv_nsec};
  return REAL(pthread_mutex_timedlock)(mutex, wraps ? &wrapped : deadline);
}
#else
static void *lock_by_never(void *mutex) {
  EXPECT(pthread_mutex_timedlock(mutex, &(struct timespec){LONG_MAX, 0}) == 0);
  return AS_RESULT(pthread_mutex_unlock(mutex));
}

int main(void) {
  pthread_mutex_t *mutex = NEW_MUTEX();
  pthread_mutex_lock(mutex);
  pthread_t waiter = start_until_asleep(lock_by_never, mutex);
  pthread_mutex_unlock(mutex);
  join(waiter);
}
#endif
