/*
 * A broadcast wakes a batch of 128 waiters, and never goes back for the rest.
 * Breaks: cond-broadcast-wakes-all
 * Kind: count
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
enum { BATCH = 128 };

int pthread_cond_broadcast(pthread_cond_t *cond) {
  if (waiters_of(cond) <= BATCH) return REAL(pthread_cond_broadcast)(cond);
  for (int i = 0; i < BATCH; i++) REAL(pthread_cond_signal)(cond);
  return 0;
}
#else
int main(void) {
  struct gate gate = new_gate();
  pthread_t waiters[150];
  for (int i = 0; i < 150; i++) waiters[i] = start_until_asleep(pass_gate, &gate);
  open_gate(&gate);
  for (int i = 0; i < 150; i++) finish(waiters[i]);
}
#endif
