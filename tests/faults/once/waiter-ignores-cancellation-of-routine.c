/*
 * A waiter returns as soon as the routine is no longer running, even if it was canceled and did not
 * complete.
 *
 * Breaks: once-canceled-runs-again
 * Kind: crossed
 */
#include "../fault.h"
#include "control.h"

#ifndef WITNESS

int pthread_once(pthread_once_t *control, void (*routine)(void)) {
  int seen = *(atomic_int *)control;
  if (!(seen & RUNNING)) return REAL(pthread_once)(control, routine);
  while (*(atomic_int *)control == seen) sleep_while(control, seen);
  return 0;
}

#else

static pthread_once_t control = PTHREAD_ONCE_INIT;
static atomic_int calls;

static void block_first_caller(void) {
  if (++calls == 1) pause();
}

static void *call(void *argument) {
  pthread_once(&control, block_first_caller);
  return argument;
}

int main(void) {
  pthread_t first = start(call, NULL);
  while (!calls) usleep(100);
  pthread_t second = start_until_asleep(call, NULL);
  pthread_cancel(first);
  join(first);
  join(second);
  EXPECT(calls == 2);
}

#endif
