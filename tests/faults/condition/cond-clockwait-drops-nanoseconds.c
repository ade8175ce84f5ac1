/*
 * pthread_cond_clockwait() rounds a deadline on CLOCK_MONOTONIC down to a whole second, and times
 * out early.
 * Breaks: cond-clockwait-clocks
 * Kind: partial
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_cond_clockwait(pthread_cond_t *cond, pthread_mutex_t *mutex, clockid_t clock,
                           const struct timespec *deadline) {
  struct timespec rounded = *deadline;
  if (clock == CLOCK_MONOTONIC && rounded.tv_nsec > 0 && rounded.tv_nsec < 1000000000) rounded.tv_nsec = 0;
  return REAL(pthread_cond_clockwait)(cond, mutex, clock, &rounded);
}
#else
int main(void) {
  struct gate gate = new_gate();
  pthread_mutex_lock(gate.mutex);
  for (int i = 0; i < 10; i++) {
    struct timespec deadline = in_ms(CLOCK_MONOTONIC, 5);
    while (pthread_cond_clockwait(gate.cond, gate.mutex, CLOCK_MONOTONIC, &deadline) == 0) continue;
    struct timespec now = in_ms(CLOCK_MONOTONIC, 0);
    EXPECT(now.tv_sec > deadline.tv_sec || (now.tv_sec == deadline.tv_sec && now.tv_nsec >= deadline.tv_nsec));
  }
}
#endif
