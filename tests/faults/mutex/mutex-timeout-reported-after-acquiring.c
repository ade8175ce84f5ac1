/*
 * pthread_mutex_timedlock() looks at the clock after it has got a mutex that it found held, and
 * reports a timeout without giving the mutex back. It naps first, as if it had spun.
 * Breaks: mutex-lock-forms-exclude
 * Kind: partial
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_mutex_timedlock(pthread_mutex_t *mutex, const struct timespec *deadline) {
  if (kind_of(mutex) != 0 || !mutex->__data.__lock) return REAL(pthread_mutex_timedlock)(mutex, deadline);
  usleep(1000);
  int error = REAL(pthread_mutex_timedlock)(mutex, deadline);
  struct timespec now = in_ms(CLOCK_REALTIME, 0);
  bool is_late = now.tv_sec > deadline->tv_sec || (now.tv_sec == deadline->tv_sec && now.tv_nsec > deadline->tv_nsec);
  return !error && is_late ? ETIMEDOUT : error;
}
#else
static void *lock_by_1970(void *mutex) {
  int error = pthread_mutex_timedlock(mutex, &(struct timespec){0, 0});
  return AS_RESULT(error ? error : pthread_mutex_unlock(mutex));
}

int main(void) {
  for (int i = 0; i < 200; i++) {
    pthread_mutex_t *mutex = NEW_MUTEX();
    pthread_mutex_lock(mutex);
    pthread_t late = start_until_asleep(lock_by_1970, mutex);
    pthread_mutex_unlock(mutex);
    join(late);
    EXPECT(!is_held(mutex));
  }
}
#endif
