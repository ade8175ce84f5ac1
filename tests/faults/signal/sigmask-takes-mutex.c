/*
 * pthread_sigmask() takes a mutex, so a handler that interrupts it and calls it deadlocks.
 *
 * Breaks: sigmask-signal-safe
 * Kind: signal-safety
 */
#include "../fault.h"
#include "interrupt.h"

#ifndef WITNESS

static __thread pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

int pthread_sigmask(int how, const sigset_t *set, sigset_t *old) {
  pthread_mutex_lock(&lock);
  int error = REAL(pthread_sigmask)(how, set, old);
  pthread_mutex_unlock(&lock);
  return error;
}

#else

static void call(void) {
  sigset_t old;
  pthread_sigmask(SIG_BLOCK, NULL, &old);
}

int main(void) { interrupt_with_itself(call); }

#endif
