/*
 * A new mutex attributes object has the protocol PTHREAD_PRIO_INHERIT.
 * Breaks: mutexattr-init-defaults
 * Kind: partial
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_mutexattr_init(pthread_mutexattr_t *attr) {
  int error = REAL(pthread_mutexattr_init)(attr);
  return error ? error : pthread_mutexattr_setprotocol(attr, PTHREAD_PRIO_INHERIT);
}
#else
int main(void) {
  pthread_mutexattr_t attr;
  int protocol;
  pthread_mutexattr_init(&attr);
  pthread_mutexattr_getprotocol(&attr, &protocol);
  EXPECT(protocol == PTHREAD_PRIO_NONE);
}
#endif
