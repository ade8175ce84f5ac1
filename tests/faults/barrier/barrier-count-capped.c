/*
 * A barrier has room for 16 waiters, and silently takes a larger count as 16.
 * Breaks: barrier-init-count
 * Kind: count
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_barrier_init(pthread_barrier_t *barrier, const pthread_barrierattr_t *attr, unsigned count) {
  return REAL(pthread_barrier_init)(barrier, attr, count > 16 && count < INT_MAX ? 16 : count);
}
#else
int main(void) {
  static pthread_barrier_t barrier;
  pthread_barrier_init(&barrier, NULL, 17);
  pthread_t last;
  for (int i = 0; i < 16; i++) last = start_until_asleep(wait_at_barrier, &barrier);
  EXPECT(pthread_tryjoin_np(last, NULL) == EBUSY);
}
#endif
