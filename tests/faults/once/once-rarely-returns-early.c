/*
 * One pthread_once() in 5,000 takes a running routine for a completed one, and returns before its
 * writes can be seen.
 *
 * Breaks: once-waits-for-routine
 * Kind: rare
 * After: musl commit df37d396
 */
#include "../fault.h"
#include "control.h"

#ifndef WITNESS

int pthread_once(pthread_once_t *control, void (*routine)(void)) {
  if (state_of(control) == RUNNING && ONE_IN(5000)) return 0;
  return REAL(pthread_once)(control, routine);
}

#else

int main(void) { race_through_controls(); }

#endif
