/*
 * pthread_cond_timedwait() cuts the seconds of its deadline to 32 bits, so one just after January
 * 2038 has already passed.
 * Breaks: cond-timedwait-etimedout
 * Kind: extreme
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_cond_timedwait(pthread_cond_t *cond, pthread_mutex_t *mutex, const struct timespec *deadline) {
  struct timespec cut = {(int32_t)deadline->tv_sec, deadline->tv_nsec};
  return REAL(pthread_cond_timedwait)(cond, mutex, &cut);
}
#else
int main(void) {
  struct gate gate = new_gate();
  gate.deadline = &(struct timespec){UINT32_MAX, 0};
  EXPECT(wait_then_open(&gate) == 0);
}
#endif
