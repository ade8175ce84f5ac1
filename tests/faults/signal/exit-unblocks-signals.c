/*
 * A thread that returns from its start routine unblocks every signal on its way out, and takes
 * those that are pending for the process.
 *
 * Breaks: signal-process-pending
 * Kind: crossed
 * After: glibc bug 28607
 */
#include "../fault.h"
#include "../thread/trampoline.h"

#ifndef WITNESS

static void *begin(void *shared) {
  struct task task = take_task(shared);
  void *status = task.routine(task.argument);
  sigset_t own, none;
  sigemptyset(&none);
  pthread_sigmask(SIG_SETMASK, &none, &own);
  pthread_sigmask(SIG_SETMASK, &own, NULL);
  return status;
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attr, void *(*routine)(void *),
                   void *argument) {
  return create_through(begin, thread, attr, routine, argument);
}

#else

static void ignore(int number) { (void)number; }

static void *nothing(void *argument) { return argument; }

int main(void) {
  sigset_t set;
  sigemptyset(&set);
  sigaddset(&set, SIGUSR1);
  signal(SIGUSR1, ignore);
  pthread_sigmask(SIG_BLOCK, &set, NULL);
  kill(getpid(), SIGUSR1);
  join(start(nothing, NULL));
  sigpending(&set);
  EXPECT(sigismember(&set, SIGUSR1));
}

#endif
