/*
 * One pthread_join() in 5,000 reads the exit status before the thread has stored it, and gives
 * null.
 *
 * Breaks: create-join-concurrently
 * Kind: rare
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_join(pthread_t thread, void **status) {
  int error = REAL(pthread_join)(thread, status);
  if (!error && status && ONE_IN(5000)) *status = NULL;
  return error;
}

#else

static void *leave(void *argument) { pthread_exit(argument); }

int main(void) {
  pthread_t threads[4];
  for (int round = 0; round < 15000; round++) {
    alarm(20);
    for (int i = 0; i < 4; i++) threads[i] = start(leave, threads);
    for (int i = 0; i < 4; i++) EXPECT(join(threads[i]) == threads);
  }
}

#endif
