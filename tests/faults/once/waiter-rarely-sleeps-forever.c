/*
 * One call in 5,000 that finds the routine running goes to sleep just after the wakeup, and never
 * returns.
 *
 * Breaks: once-waits-for-routine
 * Kind: rare
 * After: musl commit 0d0c2f40
 */
#include "../fault.h"
#include "control.h"

#ifndef WITNESS

int pthread_once(pthread_once_t *control, void (*routine)(void)) {
  if (state_of(control) == RUNNING && ONE_IN(5000)) sleep_forever();
  return REAL(pthread_once)(control, routine);
}

#else

int main(void) { race_through_controls(); }

#endif
