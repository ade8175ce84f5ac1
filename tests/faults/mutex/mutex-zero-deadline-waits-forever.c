/*
 * pthread_mutex_timedlock() takes a deadline of zero to mean that there is none.
 * Breaks: mutex-timedlock-past-deadline
 * Kind: extreme
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_mutex_timedlock(pthread_mutex_t *mutex, const struct timespec *deadline) {
  if (deadline->tv_sec == 0 && deadline->tv_nsec == 0) return REAL(pthread_mutex_lock)(mutex);
  return REAL(pthread_mutex_timedlock)(mutex, deadline);
}
#else
static void *lock_by_1970(void *mutex) {
  return AS_RESULT(pthread_mutex_timedlock(mutex, &(struct timespec){0, 0}));
}

int main(void) {
  pthread_mutex_t *mutex = NEW_MUTEX();
  pthread_mutex_lock(mutex);
  EXPECT(finish(start(lock_by_1970, mutex)) == ETIMEDOUT);
}
#endif
