/*
 * pthread_cond_wait() fails with EINVAL if the mutex inherits priority.
 * Breaks: cond-wait-releases-mutex
 * Kind: crossed
 * After: musl 2d0bbe6c
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_cond_wait(pthread_cond_t *cond, pthread_mutex_t *mutex) {
  return kind_of(mutex) & KIND_INHERIT && is_mine(mutex) ? EINVAL : REAL(pthread_cond_wait)(cond, mutex);
}
#else
int main(void) {
  struct gate gate = new_gate();
  gate.mutex = NEW_MUTEX(.protocol = PTHREAD_PRIO_INHERIT);
  EXPECT(wait_then_open(&gate) == 0);
}
#endif
