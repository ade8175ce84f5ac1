/*
 * A process-shared condition variable measures deadlines on CLOCK_REALTIME, whatever its clock
 * attribute.
 * Breaks: condattr-clock-monotonic
 * Kind: crossed
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_cond_init(pthread_cond_t *cond, const pthread_condattr_t *attr) {
  int error = REAL(pthread_cond_init)(cond, attr);
  if (!error && cond->__data.__wrefs & COND_SHARED) cond->__data.__wrefs &= ~COND_MONOTONIC;
  return error;
}
#else
int main(void) {
  struct timespec deadline = in_ms(CLOCK_MONOTONIC, 60000);
  struct gate gate = {NEW_MUTEX(.shared = true), new_cond(CLOCK_MONOTONIC, true), &deadline, false};
  EXPECT(wait_then_open(&gate) == 0);
}
#endif
