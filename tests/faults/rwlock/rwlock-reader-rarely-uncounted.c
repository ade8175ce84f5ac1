/*
 * One pthread_rwlock_rdlock() in 5,000 returns without taking a read lock, even while a writer
 * holds the lock.
 * Breaks: rwlock-rdlock-shared
 * Kind: rare
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
static __thread pthread_rwlock_t *skipped;

int pthread_rwlock_rdlock(pthread_rwlock_t *lock) {
  if (skipped || !ONE_IN(5000)) return REAL(pthread_rwlock_rdlock)(lock);
  skipped = lock;
  return 0;
}

int pthread_rwlock_unlock(pthread_rwlock_t *lock) {
  if (skipped != lock) return REAL(pthread_rwlock_unlock)(lock);
  skipped = NULL;
  return 0;
}
#else
int main(void) {
  pthread_rwlock_t lock = PTHREAD_RWLOCK_INITIALIZER;
  for (int i = 0; i < MANY; i++) {
    pthread_rwlock_rdlock(&lock);
    EXPECT(pthread_rwlock_trywrlock(&lock) == EBUSY);
    pthread_rwlock_unlock(&lock);
  }
}
#endif
