/*
 * A thread has one flag for holding any write lock, so pthread_rwlock_wrlock() on a second, free
 * lock fails with EDEADLK.
 * Breaks: rwlock-wrlock-exclusive
 * Kind: shared-state
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
static __thread bool is_writing;

int pthread_rwlock_wrlock(pthread_rwlock_t *lock) {
  int error = is_writing ? EDEADLK : REAL(pthread_rwlock_wrlock)(lock);
  if (!error) is_writing = true;
  return error;
}

int pthread_rwlock_unlock(pthread_rwlock_t *lock) {
  is_writing = false;
  return REAL(pthread_rwlock_unlock)(lock);
}
#else
int main(void) {
  pthread_rwlock_t first = PTHREAD_RWLOCK_INITIALIZER, second = PTHREAD_RWLOCK_INITIALIZER;
  pthread_rwlock_wrlock(&first);
  EXPECT(pthread_rwlock_wrlock(&second) == 0);
}
#endif
