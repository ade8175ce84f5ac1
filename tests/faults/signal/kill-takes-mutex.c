/*
 * pthread_kill() holds a mutex with signals unblocked, so a handler that interrupts it and calls it
 * deadlocks.
 *
 * Breaks: kill-signal-safe
 * Kind: signal-safety
 */
#include "../fault.h"
#include "interrupt.h"

#ifndef WITNESS

static __thread pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

int pthread_kill(pthread_t thread, int number) {
  pthread_mutex_lock(&lock);
  int error = REAL(pthread_kill)(thread, number);
  pthread_mutex_unlock(&lock);
  return error;
}

#else

static void call(void) { pthread_kill(pthread_self(), 0); }

int main(void) { interrupt_with_itself(call); }

#endif
