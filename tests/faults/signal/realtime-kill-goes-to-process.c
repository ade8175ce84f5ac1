/*
 * pthread_kill() queues a real-time signal for the process, where any thread can take it.
 *
 * Breaks: kill-targets-thread
 * Kind: crossed
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_kill(pthread_t thread, int number) {
  if (number < SIGRTMIN || number > SIGRTMAX) return REAL(pthread_kill)(thread, number);
  return sigqueue(getpid(), number, (union sigval){0}) == 0 ? 0 : errno;
}

#else

static _Atomic pid_t handled_by;

static void note_thread(int number) {
  (void)number;
  handled_by = gettid();
}

static void *idle(void *argument) {
  while (!handled_by) usleep(1000);
  return argument;
}

int main(void) {
  signal(SIGRTMIN, note_thread);
  pthread_t thread = start(idle, NULL);
  EXPECT(pthread_kill(thread, SIGRTMIN) == 0);
  join(thread);
  EXPECT(handled_by != getpid());
}

#endif
