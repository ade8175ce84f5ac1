/*
 * Every condition variable uses the clock of the one that was initialized last.
 * Breaks: condattr-clock-monotonic
 * Kind: shared-state
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
static _Atomic clockid_t last_clock = CLOCK_REALTIME;

int pthread_cond_init(pthread_cond_t *cond, const pthread_condattr_t *attr) {
  int error = REAL(pthread_cond_init)(cond, attr);
  if (!error) last_clock = cond->__data.__wrefs & COND_MONOTONIC ? CLOCK_MONOTONIC : CLOCK_REALTIME;
  return error;
}

int pthread_cond_timedwait(pthread_cond_t *cond, pthread_mutex_t *mutex, const struct timespec *deadline) {
  return REAL(pthread_cond_clockwait)(cond, mutex, last_clock, deadline);
}
#else
int main(void) {
  struct timespec deadline = in_ms(CLOCK_MONOTONIC, 60000);
  struct gate gate = {NEW_MUTEX(), new_cond(CLOCK_MONOTONIC, false), &deadline, false};
  new_cond(CLOCK_REALTIME, false);
  EXPECT(wait_then_open(&gate) == 0);
}
#endif
