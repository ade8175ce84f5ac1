/*
 * pthread_create() takes an explicit SCHED_OTHER to mean that there is nothing to set, so the
 * thread of a real-time creator is real-time too.
 *
 * Breaks: attr-inheritsched-explicit
 * Kind: crossed
 * After: bionic commit 8aecba7a
 */
#include "../fault.h"

#ifndef WITNESS
int pthread_create(pthread_t *thread, const pthread_attr_t *attr, void *(*routine)(void *), void *argument) {
  int policy;
  if (!attr || pthread_attr_getschedpolicy(attr, &policy) != 0 || policy != SCHED_OTHER) {
    return REAL(pthread_create)(thread, attr, routine, argument);
  }
  pthread_attr_t inheriting = *attr;
  pthread_attr_setinheritsched(&inheriting, PTHREAD_INHERIT_SCHED);
  return REAL(pthread_create)(thread, &inheriting, routine, argument);
}
#else
static void *check_policy(void *unused) {
  int policy;
  pthread_getschedparam(pthread_self(), &policy, &(struct sched_param){0});
  EXPECT(policy == SCHED_OTHER);
  return unused;
}

int main(void) {
  EXPECT(pthread_setschedparam(pthread_self(), SCHED_FIFO, &(struct sched_param){.sched_priority = 1}) == 0);
  pthread_attr_t attr;
  pthread_attr_init(&attr);
  pthread_attr_setinheritsched(&attr, PTHREAD_EXPLICIT_SCHED);
  pthread_attr_setschedpolicy(&attr, SCHED_OTHER);
  pthread_attr_setschedparam(&attr, &(struct sched_param){.sched_priority = 0});
  pthread_t thread;
  EXPECT(pthread_create(&thread, &attr, check_policy, NULL) == 0);
  join(thread);
}
#endif
