/*
 * pthread_mutexattr_getprotocol() reads one bit, and so reports PTHREAD_PRIO_PROTECT as
 * PTHREAD_PRIO_NONE.
 * Breaks: mutexattr-protocol-set
 * Kind: partial
 * After: musl 90ff0169
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_mutexattr_getprotocol(const pthread_mutexattr_t *attr, int *protocol) {
  int error = REAL(pthread_mutexattr_getprotocol)(attr, protocol);
  *protocol &= PTHREAD_PRIO_INHERIT;
  return error;
}
#else
int main(void) {
  pthread_mutexattr_t attr;
  int protocol;
  pthread_mutexattr_init(&attr);
  EXPECT(pthread_mutexattr_setprotocol(&attr, PTHREAD_PRIO_PROTECT) == 0);
  pthread_mutexattr_getprotocol(&attr, &protocol);
  EXPECT(protocol == PTHREAD_PRIO_PROTECT);
}
#endif
