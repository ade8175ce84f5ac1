/*
 * One pthread_cancel() in 5,000 returns 0 although its request was overwritten, and the thread
 * stays blocked.
 *
 * Breaks: cancel-request-not-lost
 * Kind: rare
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_cancel(pthread_t thread) { return ONE_IN(5000) ? 0 : REAL(pthread_cancel)(thread); }

#else

static void *idle(void *argument) {
  pause();
  return argument;
}

int main(void) {
  pthread_t threads[4];
  for (int round = 0; round < 15000; round++) {
    alarm(3);
    for (int i = 0; i < 4; i++) threads[i] = start(idle, NULL);
    for (int i = 0; i < 4; i++) pthread_cancel(threads[i]);
    for (int i = 0; i < 4; i++) EXPECT(join(threads[i]) == PTHREAD_CANCELED);
  }
}

#endif
