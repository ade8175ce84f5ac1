/*
 * pthread_cond_wait() acts on a cancel request although the thread has disabled cancellation.
 * Breaks: cond-wait-cancel-disabled
 * Kind: crossed
 * After: musl a46677af
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_cond_wait(pthread_cond_t *cond, pthread_mutex_t *mutex) {
  int state;
  pthread_setcancelstate(PTHREAD_CANCEL_ENABLE, &state);
  int error = REAL(pthread_cond_wait)(cond, mutex);
  pthread_setcancelstate(state, NULL);
  return error;
}
#else
static void *pass_uncancelable(void *gate) {
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, NULL);
  pthread_cancel(pthread_self());
  return pass_gate(gate);
}

int main(void) {
  struct gate gate = new_gate();
  pthread_t waiter = start_until_asleep(pass_uncancelable, &gate);
  EXPECT(!is_held(gate.mutex));
  open_gate(&gate);
  EXPECT(finish(waiter) == 0);
}
#endif
