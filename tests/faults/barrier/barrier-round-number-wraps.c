/*
 * A barrier numbers its rounds in 8 bits. In every 256th, a waiter takes the round to be over and
 * leaves early.
 * Breaks: barrier-wait-resets
 * Kind: count
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_barrier_wait(pthread_barrier_t *barrier) {
  struct barrier *state = (struct barrier *)barrier;
  bool wraps = state->count && (uint8_t)(state->in / state->count + 1) == 0;
  return wraps && slip_past(state) ? 0 : REAL(pthread_barrier_wait)(barrier);
}
#else
int main(void) { meet(3000); }
#endif
