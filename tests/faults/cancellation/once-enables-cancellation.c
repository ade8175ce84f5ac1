/*
 * pthread_once() disables cancellation for its own work, and then enables it where it should
 * restore it.
 *
 * Breaks: cancelstate-kept-by-calls
 * Kind: crossed
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_once(pthread_once_t *control, void (*routine)(void)) {
  int error = REAL(pthread_once)(control, routine);
  pthread_setcancelstate(PTHREAD_CANCEL_ENABLE, NULL);
  return error;
}

#else

static void nothing(void) {}

int main(void) {
  static pthread_once_t control = PTHREAD_ONCE_INIT;
  int state;
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &state);
  pthread_once(&control, nothing);
  pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &state);
  EXPECT(state == PTHREAD_CANCEL_DISABLE);
}

#endif
