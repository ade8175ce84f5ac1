/*
 * When the routine returns, pthread_once() wakes at most 8 of the threads that wait for it.
 *
 * Breaks: once-waits-for-routine
 * Kind: count
 */
#include "../fault.h"
#include "control.h"

#ifndef WITNESS

static void release(pthread_once_t *control, int state, int waiters) {
  *(atomic_int *)control = state;
  syscall(SYS_futex, control, FUTEX_WAKE_PRIVATE, waiters);
}

static void abandon(void *control) { release(control, UNUSED, INT_MAX); }

int pthread_once(pthread_once_t *control, void (*routine)(void)) {
  while (state_of(control) != DONE) {
    int seen = *(atomic_int *)control;
    int running = getpid() << 2 | RUNNING; /* so that the child of a fork() starts afresh */
    if (seen == running) {
      sleep_while(control, seen);
    } else if (seen != DONE && __sync_bool_compare_and_swap(control, seen, running)) {
      pthread_cleanup_push(abandon, control);
      routine();
      pthread_cleanup_pop(0);
      release(control, DONE, 8);
    }
  }
  return 0;
}

#else

static pthread_once_t control = PTHREAD_ONCE_INIT;
static pthread_t waiters[12];

static void start_waiters(void);

static void *call(void *argument) {
  pthread_once(&control, start_waiters);
  return argument;
}

static void start_waiters(void) {
  for (int i = 0; i < 12; i++) waiters[i] = start_until_asleep(call, NULL);
}

int main(void) {
  call(NULL);
  alarm(3);
  for (int i = 0; i < 12; i++) join(waiters[i]);
}

#endif
