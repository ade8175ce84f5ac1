/*
 * A wait that has timed out stays in the queue, and takes the next signal.
 * Breaks: cond-timedwait-leaves-no-waiter
 * Kind: partial
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
static pthread_cond_t *_Atomic haunted;

int pthread_cond_timedwait(pthread_cond_t *cond, pthread_mutex_t *mutex, const struct timespec *deadline) {
  int error = REAL(pthread_cond_timedwait)(cond, mutex, deadline);
  if (error == ETIMEDOUT) haunted = cond;
  return error;
}

int pthread_cond_signal(pthread_cond_t *cond) {
  pthread_cond_t *expected = cond;
  return atomic_compare_exchange_strong(&haunted, &expected, NULL) ? 0 : REAL(pthread_cond_signal)(cond);
}
#else
int main(void) {
  struct gate gate = new_gate(), expired = gate;
  expired.deadline = &(struct timespec){1, 0};
  EXPECT(pass_gate(&expired) == AS_RESULT(ETIMEDOUT));
  pthread_t waiter = start_until_asleep(pass_gate, &gate);
  gate.is_open = true;
  pthread_cond_signal(gate.cond);
  finish(waiter);
}
#endif
