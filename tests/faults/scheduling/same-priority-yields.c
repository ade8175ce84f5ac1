/*
 * A thread that gives pthread_setschedprio() the priority that it already has goes behind the other
 * ready threads of that priority.
 *
 * Breaks: sched-prio-lowering-keeps-head
 * Kind: partial
 */
#include "../fault.h"
#include "realtime.h"

#ifndef WITNESS

int pthread_setschedprio(pthread_t thread, int priority) {
  int policy;
  struct sched_param old;
  bool same = pthread_getschedparam(thread, &policy, &old) == 0 && old.sched_priority == priority;
  int error = REAL(pthread_setschedprio)(thread, priority);
  if (!error && same && pthread_equal(thread, pthread_self())) sched_yield();
  return error;
}

#else

static atomic_bool ran;

static void *run(void *argument) {
  ran = true;
  return argument;
}

int main(void) {
  run_alone_at(SCHED_FIFO, 20);
  pthread_t ready = start(run, NULL);
  EXPECT(pthread_setschedprio(pthread_self(), 20) == 0);
  EXPECT(!ran);
  join(ready);
}

#endif
