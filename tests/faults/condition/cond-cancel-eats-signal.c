/*
 * pthread_cond_wait() acts on a cancel request after it has taken a signal, which the other waiters
 * then never get.
 * Breaks: cond-wait-cancel-after-signal
 * Kind: crossed
 * After: musl 8741ffe6
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_cond_wait(pthread_cond_t *cond, pthread_mutex_t *mutex) {
  int error = REAL(pthread_cond_wait)(cond, mutex);
  if (!error) pthread_testcancel();
  return error;
}
#else
static struct gate gate;

static void unlock(void *mutex) { pthread_mutex_unlock(mutex); }

/* A waiter that is not canceled hands the signal on. */
static void *wait_and_hand_on(void *unused) {
  pthread_mutex_lock(gate.mutex);
  pthread_cleanup_push(unlock, gate.mutex);
  while (!gate.is_open) pthread_cond_wait(gate.cond, gate.mutex);
  pthread_cond_signal(gate.cond);
  pthread_cleanup_pop(true);
  return unused;
}

int main(void) {
  gate = new_gate();
  pthread_t first = start_until_asleep(wait_and_hand_on, NULL);
  pthread_t second = start_until_asleep(wait_and_hand_on, NULL);
  pthread_mutex_lock(gate.mutex);
  gate.is_open = true;
  pthread_cond_signal(gate.cond);
  while (!others_are_asleep()) usleep(100);
  pthread_cancel(first);
  pthread_mutex_unlock(gate.mutex);
  finish(second);
}
#endif
