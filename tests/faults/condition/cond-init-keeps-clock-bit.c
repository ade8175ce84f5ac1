/*
 * pthread_cond_init() with no attributes leaves the bit that chooses the clock as it was in memory.
 * Breaks: cond-init-defaults
 * Kind: partial
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_cond_init(pthread_cond_t *cond, const pthread_condattr_t *attr) {
  unsigned stale = cond->__data.__wrefs & COND_MONOTONIC;
  int error = REAL(pthread_cond_init)(cond, attr);
  if (!error && !attr) cond->__data.__wrefs |= stale;
  return error;
}
#else
int main(void) {
  struct timespec now = in_ms(CLOCK_REALTIME, -1000);
  struct gate gate = {NEW_MUTEX(), memset(new_shared_page(), 0xff, 4096), &now, false};
  pthread_cond_init(gate.cond, NULL);
  EXPECT(finish(start(pass_gate, &gate)) == ETIMEDOUT);
}
#endif
