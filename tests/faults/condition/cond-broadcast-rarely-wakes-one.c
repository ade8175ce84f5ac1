/*
 * One pthread_cond_broadcast() in 5,000 wakes a single waiter.
 * Breaks: cond-broadcast-not-lost
 * Kind: rare
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_cond_broadcast(pthread_cond_t *cond) {
  return ONE_IN(5000) ? REAL(pthread_cond_signal)(cond) : REAL(pthread_cond_broadcast)(cond);
}
#else
enum { THREADS = 3 };
static struct gate gate;
static int arrivals;

static void *keep_meeting(void *unused) {
  pthread_mutex_lock(gate.mutex);
  for (int round = 1; round <= MANY; round++) {
    if (++arrivals == round * THREADS) pthread_cond_broadcast(gate.cond);
    while (arrivals < round * THREADS) pthread_cond_wait(gate.cond, gate.mutex);
  }
  pthread_mutex_unlock(gate.mutex);
  return unused;
}

int main(void) {
  use_one_processor();
  gate = new_gate();
  run_threads(THREADS, keep_meeting);
}
#endif
