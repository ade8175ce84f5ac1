/*
 * A thread created with PTHREAD_EXPLICIT_SCHED never restores its signal mask, and runs with every
 * signal blocked.
 *
 * Breaks: create-inherits-sigmask
 * Kind: crossed
 * After: musl commit 9e01be6e
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_create(pthread_t *thread, const pthread_attr_t *attr, void *(*routine)(void *),
                   void *argument) {
  int inherit = PTHREAD_INHERIT_SCHED;
  if (attr) pthread_attr_getinheritsched(attr, &inherit);
  if (inherit == PTHREAD_INHERIT_SCHED)
    return REAL(pthread_create)(thread, attr, routine, argument);
  sigset_t all, own;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &own);
  int error = REAL(pthread_create)(thread, attr, routine, argument);
  pthread_sigmask(SIG_SETMASK, &own, NULL);
  return error;
}

#else

static void *check(void *argument) {
  sigset_t mask;
  pthread_sigmask(SIG_BLOCK, NULL, &mask);
  EXPECT(!sigismember(&mask, SIGUSR1));
  return argument;
}

int main(void) {
  pthread_attr_t attr;
  pthread_t thread;
  pthread_attr_init(&attr);
  pthread_attr_setinheritsched(&attr, PTHREAD_EXPLICIT_SCHED);
  EXPECT(pthread_create(&thread, &attr, check, NULL) == 0);
  join(thread);
}

#endif
