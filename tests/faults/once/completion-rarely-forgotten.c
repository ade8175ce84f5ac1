/*
 * Once in 5,000 times, the record that the routine has completed is overwritten, and the next call
 * runs it again.
 *
 * Breaks: once-runs-once
 * Kind: rare
 */
#include "../fault.h"
#include "control.h"

#ifndef WITNESS

int pthread_once(pthread_once_t *control, void (*routine)(void)) {
  bool forget = state_of(control) == UNUSED && ONE_IN(5000);
  int error = REAL(pthread_once)(control, routine);
  if (forget) *(atomic_int *)control = UNUSED;
  return error;
}

#else

static int calls;

static void count(void) { calls++; }

int main(void) {
  static pthread_once_t controls[100000] = {[0 ... 99999] = PTHREAD_ONCE_INIT};
  for (int i = 0; i < 100000; i++) {
    pthread_once(&controls[i], count);
    pthread_once(&controls[i], count);
    EXPECT(calls == i + 1);
  }
}

#endif
