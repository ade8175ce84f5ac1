/*
 * pthread_cond_timedwait() returns at once if its deadline has passed, without releasing the mutex.
 * Breaks: cond-timedwait-expired-releases-mutex
 * Kind: partial
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_cond_timedwait(pthread_cond_t *cond, pthread_mutex_t *mutex, const struct timespec *deadline) {
  struct timespec now = in_ms(cond->__data.__wrefs & COND_MONOTONIC ? CLOCK_MONOTONIC : CLOCK_REALTIME, 0);
  bool is_valid = deadline->tv_nsec >= 0 && deadline->tv_nsec < 1000000000 && is_mine(mutex);
  bool has_passed = deadline->tv_sec < now.tv_sec || (deadline->tv_sec == now.tv_sec && deadline->tv_nsec <= now.tv_nsec);
  if (!is_valid || !has_passed) return REAL(pthread_cond_timedwait)(cond, mutex, deadline);
  pthread_testcancel();
  return ETIMEDOUT;
}
#else
static void *open_it(void *gate) {
  open_gate(gate);
  return NULL;
}

int main(void) {
  struct gate gate = new_gate();
  /* The kernel hands such a mutex straight to its waiter. */
  gate.mutex = NEW_MUTEX(.protocol = PTHREAD_PRIO_INHERIT);
  pthread_mutex_lock(gate.mutex);
  start_until_asleep(open_it, &gate);
  for (int i = 0; i < MANY && !gate.is_open; i++) {
    pthread_cond_timedwait(gate.cond, gate.mutex, &(struct timespec){1, 0});
  }
  EXPECT(gate.is_open);
}
#endif
