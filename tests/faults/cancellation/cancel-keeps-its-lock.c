/*
 * pthread_cancel() holds a lock with asynchronous cancellation still enabled, so a caller that is
 * canceled there keeps it.
 *
 * Breaks: cancel-async-safe-calls
 * Kind: crossed
 */
#include "../fault.h"

#ifndef WITNESS

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

int pthread_cancel(pthread_t thread) {
  int error = REAL(pthread_cancel)(thread);
  /* As if to log the request. */
  pthread_mutex_lock(&lock);
  getppid();
  pthread_mutex_unlock(&lock);
  return error;
}

#else

static pthread_t bystander;
static atomic_int started;

static void *idle(void *argument) {
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, NULL);
  for (;;) pause();
  return argument;
}

static void *keep_canceling(void *argument) {
  pthread_setcanceltype(PTHREAD_CANCEL_ASYNCHRONOUS, NULL);
  for (;; started = 1) pthread_cancel(bystander);
  return argument;
}

int main(void) {
  bystander = start_until_asleep(idle, NULL);
  pthread_cancel(bystander);
  for (int round = 0; round < 50; round++) {
    alarm(3);
    started = 0;
    pthread_t thread = start(keep_canceling, NULL);
    while (!started) usleep(50);
    pthread_cancel(thread);
    join(thread);
  }
}

#endif
