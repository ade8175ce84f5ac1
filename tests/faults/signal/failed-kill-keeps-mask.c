/*
 * pthread_kill() blocks signals while it works, and does not restore the mask when it fails.
 *
 * Breaks: sigmask-kept-by-calls
 * Kind: setup
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_kill(pthread_t thread, int number) {
  sigset_t all, old;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &old);
  int error = REAL(pthread_kill)(thread, number);
  if (!error) pthread_sigmask(SIG_SETMASK, &old, NULL);
  return error;
}

#else

int main(void) {
  sigset_t mask;
  EXPECT(pthread_kill(pthread_self(), -1) == EINVAL);
  pthread_sigmask(SIG_BLOCK, NULL, &mask);
  EXPECT(!sigismember(&mask, SIGUSR1));
}

#endif
