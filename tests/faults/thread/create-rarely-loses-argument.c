/*
 * One new thread in 5,000 starts before its argument has been stored, and gets a null pointer.
 *
 * Breaks: create-join-concurrently
 * Kind: rare
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_create(pthread_t *thread, const pthread_attr_t *attr, void *(*routine)(void *),
                   void *argument) {
  return REAL(pthread_create)(thread, attr, routine, ONE_IN(5000) ? NULL : argument);
}

#else

static void *check(void *argument) {
  EXPECT(argument != NULL);
  return NULL;
}

int main(void) {
  pthread_t threads[4];
  for (int round = 0; round < 15000; round++) {
    alarm(20);
    for (int i = 0; i < 4; i++) threads[i] = start(check, threads);
    for (int i = 0; i < 4; i++) join(threads[i]);
  }
}

#endif
