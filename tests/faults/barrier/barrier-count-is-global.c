/*
 * Every barrier uses the count of the one that was initialized last.
 * Breaks: barrier-init-count
 * Kind: shared-state
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
static atomic_uint last_count;

int pthread_barrier_init(pthread_barrier_t *barrier, const pthread_barrierattr_t *attr, unsigned count) {
  int error = REAL(pthread_barrier_init)(barrier, attr, count);
  if (!error) last_count = count;
  return error;
}

int pthread_barrier_wait(pthread_barrier_t *barrier) {
  if (last_count) ((struct barrier *)barrier)->count = last_count;
  return REAL(pthread_barrier_wait)(barrier);
}
#else
int main(void) {
  pthread_barrier_t alone, pair;
  pthread_barrier_init(&alone, NULL, 1);
  pthread_barrier_init(&pair, NULL, 2);
  finish(start(wait_at_barrier, &alone));
}
#endif
