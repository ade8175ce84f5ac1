/*
 * One pthread_rwlock_wrlock() in 5,000 takes only a read lock, and so shares the lock with readers.
 * Breaks: rwlock-wrlock-exclusive
 * Kind: rare
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_rwlock_wrlock(pthread_rwlock_t *lock) {
  return ONE_IN(5000) ? REAL(pthread_rwlock_rdlock)(lock) : REAL(pthread_rwlock_wrlock)(lock);
}
#else
int main(void) {
  pthread_rwlock_t lock = PTHREAD_RWLOCK_INITIALIZER;
  for (int i = 0; i < MANY; i++) {
    pthread_rwlock_wrlock(&lock);
    EXPECT(pthread_rwlock_tryrdlock(&lock) == EBUSY);
    pthread_rwlock_unlock(&lock);
  }
}
#endif
