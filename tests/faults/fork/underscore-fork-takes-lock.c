/*
 * _Fork() takes the lock that fork() holds, so a handler that interrupts either and calls _Fork()
 * deadlocks.
 *
 * Breaks: fork-underscore-signal-safe
 * Kind: signal-safety
 * After: glibc bug 24161
 */
#include "../fault.h"

#ifndef WITNESS

static __thread pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static pid_t with_lock(pid_t (*copy_process)(void)) {
  pthread_mutex_lock(&lock);
  pid_t child = copy_process();
  pthread_mutex_unlock(&lock);
  return child;
}

pid_t fork(void) { return with_lock(REAL(fork)); }

pid_t _Fork(void) { return with_lock(REAL(_Fork)); }

#else

static void fork_in_handler(int number) {
  (void)number;
  if (_Fork() == 0) _exit(0);
  wait(NULL);
}

static void interrupt(void) { raise(SIGUSR1); }

int main(void) {
  alarm(3);
  signal(SIGUSR1, fork_in_handler);
  pthread_atfork(interrupt, NULL, NULL);
  if (fork() == 0) _exit(0);
  EXPECT(wait(NULL) > 0);
}

#endif
