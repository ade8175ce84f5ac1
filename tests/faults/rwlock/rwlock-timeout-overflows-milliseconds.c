/*
 * pthread_rwlock_timedwrlock() keeps the time left in an int of milliseconds, and times out at once
 * if 25 days or more do not fit.
 * Breaks: rwlock-timedwrlock-etimedout
 * Kind: extreme
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_rwlock_timedwrlock(pthread_rwlock_t *lock, const struct timespec *deadline) {
  struct timespec passed = {0, deadline->tv_nsec};
  bool fits = deadline->tv_sec <= time(NULL) + INT_MAX / 1000;
  return REAL(pthread_rwlock_timedwrlock)(lock, fits ? deadline : &passed);
}
#else
static void *write_within_a_month(void *lock) {
  struct timespec deadline = in_ms(CLOCK_REALTIME, 30 * 86400000L);
  EXPECT(pthread_rwlock_timedwrlock(lock, &deadline) == 0);
  return AS_RESULT(pthread_rwlock_unlock(lock));
}

int main(void) {
  pthread_rwlock_t lock = PTHREAD_RWLOCK_INITIALIZER;
  pthread_rwlock_rdlock(&lock);
  pthread_t writer = start_until_asleep(write_within_a_month, &lock);
  pthread_rwlock_unlock(&lock);
  join(writer);
}
#endif
