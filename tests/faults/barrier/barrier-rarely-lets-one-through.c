/*
 * One pthread_barrier_wait() in 5,000 counts its caller and returns without waiting for the others.
 * Breaks: barrier-wait-blocks
 * Kind: rare
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_barrier_wait(pthread_barrier_t *barrier) {
  return ONE_IN(5000) && slip_past((struct barrier *)barrier) ? 0 : REAL(pthread_barrier_wait)(barrier);
}
#else
int main(void) { meet(MANY); }
#endif
