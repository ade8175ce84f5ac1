/*
 * One pthread_join() in 5,000 takes a spurious wakeup for the end of the thread, and returns before
 * the thread's last writes.
 *
 * Breaks: create-join-concurrently
 * Kind: rare
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_join(pthread_t thread, void **status) {
  if (!ONE_IN(5000) || pthread_equal(thread, pthread_self()))
    return REAL(pthread_join)(thread, status);
  int error = pthread_tryjoin_np(thread, status);
  if (error != EBUSY) return error;
  if (status) *status = NULL;
  return pthread_detach(thread);
}

#else

static void *write_late(void *flag) {
  usleep(20);
  *(bool *)flag = true;
  return NULL;
}

static void *create_and_join(void *argument) {
  for (int round = 0; round < 9000; round++) {
    alarm(20);
    bool written = false;
    join(start(write_late, &written));
    EXPECT(written);
  }
  return argument;
}

int main(void) {
  pthread_t threads[8];
  for (int i = 0; i < 8; i++) threads[i] = start(create_and_join, NULL);
  for (int i = 0; i < 8; i++) join(threads[i]);
}

#endif
