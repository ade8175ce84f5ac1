/*
 * While cancellation is disabled, pthread_setcanceltype() reports success but does not set the
 * type.
 *
 * Breaks: canceltype-returns-previous
 * Kind: crossed
 * After: glibc bug 29214
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_setcanceltype(int type, int *old) {
  int state, previous;
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &state);
  int error = REAL(pthread_setcanceltype)(type, &previous);
  if (!error && state == PTHREAD_CANCEL_DISABLE) REAL(pthread_setcanceltype)(previous, NULL);
  if (!error && old) *old = previous;
  pthread_setcancelstate(state, NULL);
  return error;
}

#else

int main(void) {
  int old;
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &old);
  pthread_setcanceltype(PTHREAD_CANCEL_ASYNCHRONOUS, &old);
  pthread_setcanceltype(PTHREAD_CANCEL_DEFERRED, &old);
  EXPECT(old == PTHREAD_CANCEL_ASYNCHRONOUS);
}

#endif
