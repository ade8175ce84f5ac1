/*
 * pthread_setcancelstate() takes a mutex, so a handler that interrupts it and calls it deadlocks.
 *
 * Breaks: cancelstate-signal-safe
 * Kind: signal-safety
 */
#include "../fault.h"
#include "../signal/interrupt.h"

#ifndef WITNESS

static __thread pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

int pthread_setcancelstate(int state, int *old) {
  pthread_mutex_lock(&lock);
  int error = REAL(pthread_setcancelstate)(state, old);
  pthread_mutex_unlock(&lock);
  return error;
}

#else

static void call(void) {
  int old;
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &old);
  pthread_setcancelstate(old, &old);
}

int main(void) { interrupt_with_itself(call); }

#endif
