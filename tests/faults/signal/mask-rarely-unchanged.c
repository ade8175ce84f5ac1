/*
 * One pthread_sigmask() in 5,000 reports the old mask but does not change it.
 *
 * Breaks: sigmask-concurrent
 * Kind: rare
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_sigmask(int how, const sigset_t *set, sigset_t *old) {
  return REAL(pthread_sigmask)(how, ONE_IN(5000) ? NULL : set, old);
}

#else

int main(void) {
  sigset_t set, old;
  sigemptyset(&set);
  sigaddset(&set, SIGUSR1);
  for (int round = 0; round < 100000; round++) {
    pthread_sigmask(SIG_BLOCK, &set, NULL);
    pthread_sigmask(SIG_UNBLOCK, &set, &old);
    EXPECT(sigismember(&old, SIGUSR1));
  }
}

#endif
