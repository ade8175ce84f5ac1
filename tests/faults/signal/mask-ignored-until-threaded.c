/*
 * Until the process creates a thread, pthread_sigmask() succeeds without changing the mask.
 *
 * Breaks: sigmask-changes-mask
 * Kind: setup
 * After: FreeBSD 14.0 without -lpthread, in the Gnulib manual on pthread_sigmask
 */
#include "../fault.h"
#include <sys/single_threaded.h>

#ifndef WITNESS
int pthread_sigmask(int how, const sigset_t *set, sigset_t *previous) {
  bool is_valid = how == SIG_BLOCK || how == SIG_UNBLOCK || how == SIG_SETMASK;
  return REAL(pthread_sigmask)(how, __libc_single_threaded && is_valid ? NULL : set, previous);
}
#else
int main(void) {
  sigset_t set, mask;
  sigemptyset(&set);
  sigaddset(&set, SIGUSR1);
  EXPECT(pthread_sigmask(SIG_BLOCK, &set, NULL) == 0);
  pthread_sigmask(SIG_BLOCK, NULL, &mask);
  EXPECT(sigismember(&mask, SIGUSR1));
}
#endif
