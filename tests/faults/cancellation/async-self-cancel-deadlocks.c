/*
 * A thread with asynchronous cancelability that cancels itself acts on the request while
 * pthread_cancel() holds a lock that its exit needs.
 *
 * Breaks: cancel-self-async
 * Kind: crossed
 * After: musl commit 060ed936
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_cancel(pthread_t thread) {
  if (pthread_equal(thread, pthread_self())) {
    int state, type;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &state);
    pthread_setcanceltype(PTHREAD_CANCEL_DEFERRED, &type);
    while (state == PTHREAD_CANCEL_ENABLE && type == PTHREAD_CANCEL_ASYNCHRONOUS) pause();
    pthread_setcanceltype(type, NULL);
    pthread_setcancelstate(state, NULL);
  }
  return REAL(pthread_cancel)(thread);
}

#else

static void *cancel_self(void *argument) {
  pthread_t self = pthread_self();
  pthread_setcanceltype(PTHREAD_CANCEL_ASYNCHRONOUS, NULL);
  pthread_cancel(self);
  pthread_setcanceltype(PTHREAD_CANCEL_DEFERRED, NULL);
  pthread_testcancel();
  return argument;
}

int main(void) {
  alarm(3);
  EXPECT(join(start(cancel_self, NULL)) == PTHREAD_CANCELED);
}

#endif
