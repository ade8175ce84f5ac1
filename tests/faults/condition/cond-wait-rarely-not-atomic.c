/*
 * One pthread_cond_wait() in 5,000 releases the mutex a millisecond before it starts to wait, and
 * misses a signal in between.
 * Breaks: cond-wait-atomic-release
 * Kind: rare
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_cond_wait(pthread_cond_t *cond, pthread_mutex_t *mutex) {
  if (kind_of(mutex) == 0 && ONE_IN(5000)) {
    pthread_mutex_unlock(mutex);
    /* Not nanosleep(), which is a cancellation point. */
    syscall(SYS_nanosleep, &(struct timespec){0, 1000000}, NULL);
    pthread_mutex_lock(mutex);
  }
  return REAL(pthread_cond_wait)(cond, mutex);
}
#else
int main(void) {
  use_one_processor();
  run_threads(2, take_turns);
}
#endif
