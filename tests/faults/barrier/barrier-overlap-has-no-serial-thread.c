/*
 * A round that fills while a thread of the one before has yet to leave gets no serial thread.
 * Breaks: barrier-wait-overlapping-rounds
 * Kind: totals
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_barrier_wait(pthread_barrier_t *barrier) {
  struct barrier *state = (struct barrier *)barrier;
  unsigned in = state->in, count = state->count;
  bool overlaps = count && (in + 1) % count == 0 && state->out < in + 1 - count;
  int result = REAL(pthread_barrier_wait)(barrier);
  return overlaps ? 0 : result;
}
#else
static atomic_bool is_held_up;

static void hold_up(int signal) {
  (void)signal;
  is_held_up = true;
  for (;;) pause();
}

int main(void) {
  static pthread_barrier_t barrier;
  signal(SIGUSR1, hold_up);
  pthread_barrier_init(&barrier, NULL, 2);
  pthread_kill(start_until_asleep(wait_at_barrier, &barrier), SIGUSR1);
  while (!is_held_up) usleep(100);
  pthread_barrier_wait(&barrier);
  pthread_t other = start_until_asleep(wait_at_barrier, &barrier);
  int mine = pthread_barrier_wait(&barrier);
  EXPECT(mine + (intptr_t)join(other) == PTHREAD_BARRIER_SERIAL_THREAD);
}
#endif
