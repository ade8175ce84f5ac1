/*
 * pthread_cond_broadcast() wakes at most 16 waiters.
 * Breaks: cond-broadcast-wakes-all
 * Kind: count
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
enum { MOST = 16 };

int pthread_cond_broadcast(pthread_cond_t *cond) {
  if (waiters_of(cond) <= MOST) return REAL(pthread_cond_broadcast)(cond);
  for (int i = 0; i < MOST; i++) REAL(pthread_cond_signal)(cond);
  return 0;
}
#else
int main(void) {
  struct gate gate = new_gate();
  pthread_t waiters[24];
  for (int i = 0; i < 24; i++) waiters[i] = start_until_asleep(pass_gate, &gate);
  open_gate(&gate);
  for (int i = 0; i < 24; i++) finish(waiters[i]);
}
#endif
