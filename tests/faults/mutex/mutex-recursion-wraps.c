/*
 * The count of a recursive mutex has 16 bits, and starts again from one at the 65,536th lock.
 * Breaks: mutex-recursive-counts
 * Kind: count
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_mutex_lock(pthread_mutex_t *mutex) {
  int error = REAL(pthread_mutex_lock)(mutex);
  if (!error && is_recursive(mutex) && mutex->__data.__count > UINT16_MAX) mutex->__data.__count = 1;
  return error;
}
#else
int main(void) {
  pthread_mutex_t *mutex = NEW_MUTEX(.type = PTHREAD_MUTEX_RECURSIVE);
  for (int i = 0; i < 65536; i++) EXPECT(pthread_mutex_lock(mutex) == 0);
  pthread_mutex_unlock(mutex);
  EXPECT(is_held(mutex));
}
#endif
