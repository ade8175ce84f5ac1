/*
 * One pthread_rwlock_tryrdlock() in 5,000 fails on a lock that only readers hold, as if it had
 * lost a compare-and-swap to one.
 * Breaks: rwlock-tryrdlock-ebusy
 * Kind: rare
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_rwlock_tryrdlock(pthread_rwlock_t *lock) {
  return lock->__data.__readers >= RWLOCK_READER && ONE_IN(5000) ? EBUSY : REAL(pthread_rwlock_tryrdlock)(lock);
}
#else
int main(void) {
  pthread_rwlock_t lock = PTHREAD_RWLOCK_INITIALIZER;
  for (int i = 0; i < MANY; i++) EXPECT(pthread_rwlock_tryrdlock(&lock) == 0);
}
#endif
