/*
 * The thread in the child of fork() keeps its thread-specific data, but has cancellation enabled
 * again.
 *
 * Breaks: fork-replicates-caller
 * Kind: partial
 */
#include "../fault.h"

#ifndef WITNESS

pid_t fork(void) {
  pid_t child = REAL(fork)();
  if (child == 0) pthread_setcancelstate(PTHREAD_CANCEL_ENABLE, NULL);
  return child;
}

#else

int main(void) {
  int state, status;
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &state);
  if (fork() == 0) {
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &state);
    _exit(state != PTHREAD_CANCEL_DISABLE);
  }
  EXPECT(wait(&status) > 0 && status == 0);
}

#endif
