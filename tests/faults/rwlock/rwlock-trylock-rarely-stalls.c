/*
 * One failed pthread_rwlock_trywrlock() in 5,000 leaves a trace in the lock, which then never
 * admits a writer again.
 * Breaks: rwlock-trywrlock-ebusy
 * Kind: rare
 * After: glibc bug 23844
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_rwlock_trywrlock(pthread_rwlock_t *lock) {
  int error = REAL(pthread_rwlock_trywrlock)(lock);
  if (error == EBUSY && ONE_IN(5000)) __atomic_fetch_add(&lock->__data.__readers, RWLOCK_READER, __ATOMIC_RELAXED);
  return error;
}
#else
int main(void) {
  pthread_rwlock_t lock = PTHREAD_RWLOCK_INITIALIZER;
  pthread_rwlock_rdlock(&lock);
  for (int i = 0; i < MANY; i++) pthread_rwlock_trywrlock(&lock);
  pthread_rwlock_unlock(&lock);
  EXPECT(pthread_rwlock_trywrlock(&lock) == 0);
}
#endif
