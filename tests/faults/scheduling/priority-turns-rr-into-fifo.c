/*
 * pthread_setschedprio() takes every real-time thread for a SCHED_FIFO one, and so changes the
 * policy of a SCHED_RR thread.
 *
 * Breaks: sched-prio-sets-priority
 * Kind: crossed
 */
#include "../fault.h"
#include "realtime.h"

#ifndef WITNESS

int pthread_setschedprio(pthread_t thread, int priority) {
  int policy;
  struct sched_param old;
  if (pthread_getschedparam(thread, &policy, &old) == 0 && policy == SCHED_RR)
    return pthread_setschedparam(thread, SCHED_FIFO, &(struct sched_param){priority});
  return REAL(pthread_setschedprio)(thread, priority);
}

#else

int main(void) {
  int policy;
  struct sched_param param;
  run_alone_at(SCHED_RR, 10);
  EXPECT(pthread_setschedprio(pthread_self(), 11) == 0);
  EXPECT(pthread_getschedparam(pthread_self(), &policy, &param) == 0);
  EXPECT(policy == SCHED_RR);
}

#endif
