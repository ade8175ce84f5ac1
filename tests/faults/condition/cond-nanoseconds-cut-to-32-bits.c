/*
 * pthread_cond_timedwait() checks only the low 32 bits of tv_nsec, and so accepts LONG_MIN or 2 to
 * the 32nd.
 * Breaks: cond-timedwait-invalid-nanoseconds
 * Kind: extreme
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_cond_timedwait(pthread_cond_t *cond, pthread_mutex_t *mutex, const struct timespec *deadline) {
  struct timespec cut = {deadline->tv_sec, (int32_t)deadline->tv_nsec};
  return REAL(pthread_cond_timedwait)(cond, mutex, &cut);
}
#else
int main(void) {
  struct gate gate = new_gate();
  gate.deadline = &(struct timespec){1, LONG_MIN};
  EXPECT(pass_gate(&gate) == AS_RESULT(EINVAL));
}
#endif
