/*
 * pthread_setschedprio() puts a thread whose priority it raises ahead of the ready threads of its
 * new priority.
 *
 * Breaks: sched-prio-raising-goes-to-tail
 * Kind: partial
 */
#include "../fault.h"
#include "realtime.h"

#ifndef WITNESS

int pthread_setschedprio(pthread_t thread, int priority) {
  int policy;
  struct sched_param old;
  /* Linux puts a lowered thread at the head, so go one too high and come down. */
  if (pthread_getschedparam(thread, &policy, &old) == 0 && priority > old.sched_priority)
    REAL(pthread_setschedprio)(thread, priority + 1);
  return REAL(pthread_setschedprio)(thread, priority);
}

#else

static void *_Atomic first;

static void *run(void *name) {
  atomic_compare_exchange_strong(&first, &(void *){NULL}, name);
  return NULL;
}

int main(void) {
  run_alone_at(SCHED_FIFO, 30);
  pthread_t ready = start(run, "ready"), raised = start(run, "raised");
  EXPECT(pthread_setschedprio(ready, 20) == 0);
  EXPECT(pthread_setschedprio(raised, 10) == 0);
  EXPECT(pthread_setschedprio(raised, 20) == 0);
  join(ready);
  join(raised);
  EXPECT(strcmp(first, "ready") == 0);
}

#endif
