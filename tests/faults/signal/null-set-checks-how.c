/*
 * pthread_sigmask() rejects an invalid first argument even when there is no new set.
 *
 * Breaks: sigmask-returns-previous
 * Kind: partial
 * After: musl commit 1ec71c53
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_sigmask(int how, const sigset_t *set, sigset_t *old) {
  if (how != SIG_BLOCK && how != SIG_UNBLOCK && how != SIG_SETMASK) return EINVAL;
  return REAL(pthread_sigmask)(how, set, old);
}

#else

int main(void) {
  sigset_t old;
  EXPECT(pthread_sigmask(-1, NULL, &old) == 0);
}

#endif
