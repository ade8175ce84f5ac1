/*
 * pthread_cond_clockwait() hands a CLOCK_REALTIME deadline to pthread_cond_timedwait(), which
 * measures it on the condition variable's own clock.
 *
 * Breaks: cond-clockwait-clocks
 * Kind: crossed
 * After: bionic commit 800c1a97
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_cond_clockwait(pthread_cond_t *cond, pthread_mutex_t *mutex, clockid_t clock,
                           const struct timespec *deadline) {
  if (clock == CLOCK_REALTIME) return REAL(pthread_cond_timedwait)(cond, mutex, deadline);
  return REAL(pthread_cond_clockwait)(cond, mutex, clock, deadline);
}
#else
static void *time_out(void *unused) {
  pthread_cond_t *cond = new_cond(CLOCK_MONOTONIC, false);
  pthread_mutex_t *mutex = NEW_MUTEX();
  struct timespec past = in_ms(CLOCK_REALTIME, -1000);
  pthread_mutex_lock(mutex);
  int error = 0;
  while (!error) error = pthread_cond_clockwait(cond, mutex, CLOCK_REALTIME, &past);
  EXPECT(error == ETIMEDOUT);
  return unused;
}

int main(void) { finish(start(time_out, NULL)); }
#endif
