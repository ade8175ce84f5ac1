/*
 * pthread_mutex_lock() acts on a cancel request after it has waited for a robust mutex.
 * Breaks: mutex-lock-not-cancellation-point
 * Kind: crossed
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
static void release(void *mutex) { REAL(pthread_mutex_unlock)(mutex); }

int pthread_mutex_lock(pthread_mutex_t *mutex) {
  bool waits = kind_of(mutex) & KIND_ROBUST && mutex->__data.__lock && !is_mine(mutex);
  int error = REAL(pthread_mutex_lock)(mutex);
  if (error || !waits) return error;
  pthread_cleanup_push(release, mutex);
  pthread_testcancel();
  pthread_cleanup_pop(false);
  return 0;
}
#else
int main(void) {
  pthread_mutex_t *mutex = NEW_MUTEX(.robust = true);
  pthread_mutex_lock(mutex);
  pthread_t waiter = start_until_asleep(lock_and_unlock, mutex);
  pthread_cancel(waiter);
  pthread_mutex_unlock(mutex);
  EXPECT(join(waiter) != PTHREAD_CANCELED);
}
#endif
