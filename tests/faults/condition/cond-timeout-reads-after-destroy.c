/*
 * A waiter that has timed out reads the condition variable once it has the mutex again, when another
 * thread may have signaled and unmapped it.
 * Breaks: cond-destroy-after-wakeup
 * Kind: after-release
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_cond_timedwait(pthread_cond_t *cond, pthread_mutex_t *mutex, const struct timespec *deadline) {
  int error = REAL(pthread_cond_timedwait)(cond, mutex, deadline);
  if (error == ETIMEDOUT) (void)*(volatile unsigned *)&cond->__data.__wrefs;
  return error;
}
#else
int main(void) {
  struct gate gate = new_gate();
  struct timespec deadline = in_ms(CLOCK_REALTIME, 500);
  gate.deadline = &deadline;
  pthread_t waiter = start_until_asleep(pass_gate, &gate);
  pthread_mutex_lock(gate.mutex);
  while (__atomic_load_n(&gate.cond->__data.__wrefs, __ATOMIC_ACQUIRE) != 0) usleep(1000);
  pthread_cond_destroy(gate.cond);
  munmap(gate.cond, 4096);
  pthread_mutex_unlock(gate.mutex);
  join(waiter);
}
#endif
