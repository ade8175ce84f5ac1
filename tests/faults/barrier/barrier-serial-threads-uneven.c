/*
 * A barrier gives PTHREAD_BARRIER_SERIAL_THREAD to two threads in one round, and to none in the
 * next.
 * Breaks: barrier-wait-serial-thread
 * Kind: totals
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_barrier_init(pthread_barrier_t *barrier, const pthread_barrierattr_t *attr, unsigned count) {
  ((struct barrier *)barrier)->spare = 0;
  return REAL(pthread_barrier_init)(barrier, attr, count);
}

int pthread_barrier_wait(pthread_barrier_t *barrier) {
  struct barrier *state = (struct barrier *)barrier;
  unsigned count = state->count;
  if (count < 2) return REAL(pthread_barrier_wait)(barrier);
  unsigned arrival = state->spare++;
  REAL(pthread_barrier_wait)(barrier);
  return arrival % (2 * count) < 2 ? PTHREAD_BARRIER_SERIAL_THREAD : 0;
}
#else
int main(void) {
  pthread_barrier_t barrier;
  pthread_barrier_init(&barrier, NULL, 2);
  pthread_t other = start(wait_at_barrier, &barrier);
  int mine = pthread_barrier_wait(&barrier);
  EXPECT(mine + finish(other) == PTHREAD_BARRIER_SERIAL_THREAD);
}
#endif
