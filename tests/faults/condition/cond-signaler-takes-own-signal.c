/*
 * A signal sent under a mutex is delivered at the unlock. If the signaler waits first, it takes the
 * signal itself: one wait returns, but the wrong one.
 * Breaks: cond-signal-earlier-waiters
 * Kind: totals
 * After: glibc bug 13165
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
static __thread pthread_mutex_t *held;
static __thread pthread_cond_t *signaled;

static void deliver(void) {
  if (signaled) REAL(pthread_cond_signal)(signaled);
  signaled = NULL;
}

static bool takes_own_signal(pthread_cond_t *cond) {
  bool takes = signaled == cond;
  if (takes) signaled = NULL;
  deliver();
  return takes;
}

int pthread_mutex_lock(pthread_mutex_t *mutex) {
  int error = REAL(pthread_mutex_lock)(mutex);
  if (!error) held = mutex;
  return error;
}

int pthread_mutex_unlock(pthread_mutex_t *mutex) {
  deliver();
  held = NULL;
  return REAL(pthread_mutex_unlock)(mutex);
}

int pthread_cond_signal(pthread_cond_t *cond) {
  deliver();
  if (!held || waiters_of(cond) == 0) return REAL(pthread_cond_signal)(cond);
  signaled = cond;
  return 0;
}

int pthread_cond_wait(pthread_cond_t *cond, pthread_mutex_t *mutex) {
  return takes_own_signal(cond) ? 0 : REAL(pthread_cond_wait)(cond, mutex);
}

int pthread_cond_timedwait(pthread_cond_t *cond, pthread_mutex_t *mutex, const struct timespec *deadline) {
  return takes_own_signal(cond) ? 0 : REAL(pthread_cond_timedwait)(cond, mutex, deadline);
}

int pthread_cond_destroy(pthread_cond_t *cond) {
  deliver();
  return REAL(pthread_cond_destroy)(cond);
}
#else
int main(void) {
  struct gate gate = new_gate();
  pthread_t earlier = start_until_asleep(pass_gate, &gate);
  pthread_mutex_lock(gate.mutex);
  gate.is_open = true;
  pthread_cond_signal(gate.cond);
  pthread_cond_timedwait(gate.cond, gate.mutex, &(struct timespec){1, 0});
  pthread_mutex_unlock(gate.mutex);
  finish(earlier);
}
#endif
