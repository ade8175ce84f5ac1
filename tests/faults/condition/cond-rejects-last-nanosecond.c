/*
 * pthread_cond_timedwait() fails with EINVAL if tv_nsec is 999,999,999.
 * Breaks: cond-timedwait-etimedout
 * Kind: extreme
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_cond_timedwait(pthread_cond_t *cond, pthread_mutex_t *mutex, const struct timespec *deadline) {
  return deadline->tv_nsec >= 999999999 ? EINVAL : REAL(pthread_cond_timedwait)(cond, mutex, deadline);
}
#else
int main(void) {
  struct gate gate = new_gate();
  gate.deadline = &(struct timespec){1, 999999999};
  EXPECT(pass_gate(&gate) == AS_RESULT(ETIMEDOUT));
}
#endif
