/*
 * pthread_setschedprio() on the calling thread gives the new priority straight to the kernel, so
 * the owner of a PTHREAD_PRIO_PROTECT mutex falls below the ceiling.
 *
 * Breaks: mutex-protect-raises-owner
 * Kind: crossed
 */
#include "../fault.h"
#include "realtime.h"

#ifndef WITNESS

int pthread_setschedprio(pthread_t thread, int priority) {
  int error = REAL(pthread_setschedprio)(thread, priority);
  if (!error && pthread_equal(thread, pthread_self())) sched_setparam(0, &(struct sched_param){priority});
  return error;
}

#else

int main(void) {
  pthread_mutex_t mutex;
  pthread_mutexattr_t attr;
  struct sched_param param;
  run_alone_at(SCHED_FIFO, 10);
  pthread_mutexattr_init(&attr);
  pthread_mutexattr_setprotocol(&attr, PTHREAD_PRIO_PROTECT);
  pthread_mutexattr_setprioceiling(&attr, 30);
  EXPECT(pthread_mutex_init(&mutex, &attr) == 0);
  EXPECT(pthread_mutex_lock(&mutex) == 0);
  EXPECT(pthread_setschedprio(pthread_self(), 12) == 0);
  EXPECT(sched_getparam(0, &param) == 0 && param.sched_priority == 30);
}

#endif
