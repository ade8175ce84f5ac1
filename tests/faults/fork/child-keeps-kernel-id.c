/*
 * The thread in the child of fork() keeps the kernel's ID for the thread that forked, so
 * pthread_kill() cannot find it.
 *
 * Breaks: kill-self-before-return
 * Kind: setup
 * After: bionic commit d8bc6e71
 */
#include "../fault.h"

#ifndef WITNESS
static pthread_t replica;

pid_t fork(void) {
  pid_t child = REAL(fork)();
  if (child == 0) replica = pthread_self();
  return child;
}

/* The kernel finds no thread with the parent's ID in this process. */
int pthread_kill(pthread_t thread, int number) {
  return thread == replica ? ESRCH : REAL(pthread_kill)(thread, number);
}
#else
static volatile sig_atomic_t was_handled;

static void note(int number) { was_handled = number; }

int main(void) {
  signal(SIGUSR1, note);
  if (fork() == 0) _exit(pthread_kill(pthread_self(), SIGUSR1) != 0 || !was_handled);
  int status;
  EXPECT(wait(&status) > 0 && status == 0);
}
#endif
