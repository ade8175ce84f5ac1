/*
 * Every routine runs under one recursive lock, so a call waits for the routine of an unrelated
 * control.
 *
 * Breaks: once-controls-independent
 * Kind: shared-state
 */
#include "../fault.h"
#include "control.h"

#ifndef WITNESS

static pthread_mutex_t lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;

static void unlock(void *mutex) { pthread_mutex_unlock(mutex); }

static void reset_lock(void) { lock = (pthread_mutex_t)PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP; }

__attribute__((constructor)) static void survive_fork(void) {
  pthread_atfork(NULL, NULL, reset_lock);
}

int pthread_once(pthread_once_t *control, void (*routine)(void)) {
  if (state_of(control) == DONE) return 0;
  pthread_mutex_lock(&lock);
  pthread_cleanup_push(unlock, &lock);
  REAL(pthread_once)(control, routine);
  pthread_cleanup_pop(1);
  return 0;
}

#else

static pthread_once_t first = PTHREAD_ONCE_INIT, second = PTHREAD_ONCE_INIT;

static void nothing(void) {}

static void *call_second(void *argument) {
  pthread_once(&second, nothing);
  return argument;
}

static void wait_for_second(void) { join(start(call_second, NULL)); }

int main(void) {
  alarm(3);
  pthread_once(&first, wait_for_second);
}

#endif
