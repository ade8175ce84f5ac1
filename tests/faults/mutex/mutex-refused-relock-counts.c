/*
 * A relock of an error-checking mutex fails with EDEADLK but is counted, so one unlock does not
 * release the mutex.
 * Breaks: mutex-relock-errorcheck
 * Kind: partial
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_mutex_lock(pthread_mutex_t *mutex) {
  int error = REAL(pthread_mutex_lock)(mutex);
  if (error == EDEADLK && kind_of(mutex) == PTHREAD_MUTEX_ERRORCHECK) mutex->__data.__count++;
  return error;
}

int pthread_mutex_unlock(pthread_mutex_t *mutex) {
  bool is_counted = kind_of(mutex) == PTHREAD_MUTEX_ERRORCHECK && is_mine(mutex) && mutex->__data.__count;
  if (!is_counted) return REAL(pthread_mutex_unlock)(mutex);
  mutex->__data.__count--;
  return 0;
}
#else
int main(void) {
  pthread_mutex_t *mutex = NEW_MUTEX(.type = PTHREAD_MUTEX_ERRORCHECK);
  pthread_mutex_lock(mutex);
  EXPECT(pthread_mutex_lock(mutex) == EDEADLK);
  pthread_mutex_unlock(mutex);
  EXPECT(!is_held(mutex));
}
#endif
