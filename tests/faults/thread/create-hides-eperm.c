/*
 * When the caller may not have the scheduling that it asks for, pthread_create() succeeds, and the
 * thread runs with its creator's.
 *
 * Breaks: create-eperm
 * Kind: partial
 * After: bionic commit 98624c37
 */
#include "../fault.h"
#include <sys/resource.h>

#ifndef WITNESS
int pthread_create(pthread_t *thread, const pthread_attr_t *attr, void *(*routine)(void *), void *argument) {
  int error = REAL(pthread_create)(thread, attr, routine, argument);
  if (error != EPERM || !attr) return error;
  pthread_attr_t inheriting = *attr;
  pthread_attr_setinheritsched(&inheriting, PTHREAD_INHERIT_SCHED);
  return REAL(pthread_create)(thread, &inheriting, routine, argument);
}
#else
static void *do_nothing(void *unused) { return unused; }

int main(void) {
  EXPECT(setrlimit(RLIMIT_RTPRIO, &(struct rlimit){0, 0}) == 0);
  if (getuid() == 0) EXPECT(setuid(65534) == 0); /* the limit does not bind root */
  pthread_attr_t attr;
  pthread_attr_init(&attr);
  pthread_attr_setinheritsched(&attr, PTHREAD_EXPLICIT_SCHED);
  pthread_attr_setschedpolicy(&attr, SCHED_FIFO);
  pthread_attr_setschedparam(&attr, &(struct sched_param){.sched_priority = 1});
  pthread_t thread;
  EXPECT(pthread_create(&thread, &attr, do_nothing, NULL) == EPERM);
}
#endif
