/*
 * One pthread_cond_signal() in 5,000 wakes nobody.
 * Breaks: cond-signal-not-lost
 * Kind: rare
 * After: glibc bug 25847
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_cond_signal(pthread_cond_t *cond) { return ONE_IN(5000) ? 0 : REAL(pthread_cond_signal)(cond); }
#else
int main(void) {
  use_one_processor();
  run_threads(2, take_turns);
}
#endif
