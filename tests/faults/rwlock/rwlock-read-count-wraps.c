/*
 * The count of read locks has 16 bits, so the 65,536th leaves the lock free for a writer.
 * Breaks: rwlock-rdlock-recursive
 * Kind: count
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_rwlock_rdlock(pthread_rwlock_t *lock) {
  int error = REAL(pthread_rwlock_rdlock)(lock);
  if (!error) __atomic_fetch_and(&lock->__data.__readers, 65536 * RWLOCK_READER - 1, __ATOMIC_RELAXED);
  return error;
}
#else
int main(void) {
  pthread_rwlock_t lock = PTHREAD_RWLOCK_INITIALIZER;
  for (int i = 0; i < 65536; i++) EXPECT(pthread_rwlock_rdlock(&lock) == 0);
  EXPECT(pthread_rwlock_trywrlock(&lock) == EBUSY);
}
#endif
