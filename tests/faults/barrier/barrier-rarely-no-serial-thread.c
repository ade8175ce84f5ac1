/*
 * In one round in 5,000, no thread gets PTHREAD_BARRIER_SERIAL_THREAD.
 * Breaks: barrier-wait-serial-thread
 * Kind: rare
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_barrier_wait(pthread_barrier_t *barrier) {
  int result = REAL(pthread_barrier_wait)(barrier);
  return ONE_IN(5000) ? 0 : result;
}
#else
int main(void) {
  pthread_barrier_t barrier;
  pthread_barrier_init(&barrier, NULL, 1);
  for (int i = 0; i < MANY; i++) EXPECT(pthread_barrier_wait(&barrier) == PTHREAD_BARRIER_SERIAL_THREAD);
}
#endif
