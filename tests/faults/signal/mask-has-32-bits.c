/*
 * pthread_sigmask() passes on only the first 32 signals of the set, and so never blocks a real-time
 * signal.
 *
 * Breaks: sigmask-changes-mask
 * Kind: extreme
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_sigmask(int how, const sigset_t *set, sigset_t *old) {
  if (!set) return REAL(pthread_sigmask)(how, NULL, old);
  sigset_t cut = *set;
  cut.__val[0] &= UINT32_MAX;
  return REAL(pthread_sigmask)(how, &cut, old);
}

#else

int main(void) {
  sigset_t set;
  sigemptyset(&set);
  sigaddset(&set, SIGRTMAX);
  pthread_sigmask(SIG_BLOCK, &set, NULL);
  pthread_sigmask(SIG_BLOCK, NULL, &set);
  EXPECT(sigismember(&set, SIGRTMAX));
}

#endif
