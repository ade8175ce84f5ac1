/*
 * A woken waiter reads the condition variable once it has the mutex again, when the thread that
 * broadcast may have unmapped it.
 * Breaks: cond-destroy-after-broadcast
 * Kind: after-release
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_cond_wait(pthread_cond_t *cond, pthread_mutex_t *mutex) {
  int error = REAL(pthread_cond_wait)(cond, mutex);
  (void)*(volatile unsigned *)&cond->__data.__wrefs;
  return error;
}
#else
int main(void) {
  struct gate gate = new_gate();
  pthread_t waiter = start_until_asleep(pass_gate, &gate);
  pthread_mutex_lock(gate.mutex);
  gate.is_open = true;
  pthread_cond_broadcast(gate.cond);
  pthread_cond_destroy(gate.cond);
  munmap(gate.cond, 4096);
  pthread_mutex_unlock(gate.mutex);
  join(waiter);
}
#endif
