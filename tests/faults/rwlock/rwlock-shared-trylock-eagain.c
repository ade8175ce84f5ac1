/*
 * pthread_rwlock_tryrdlock() on a process-shared lock fails with EAGAIN in place of EBUSY.
 * Breaks: rwlock-tryrdlock-ebusy
 * Kind: crossed
 * After: musl e5dd1831
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_rwlock_tryrdlock(pthread_rwlock_t *lock) {
  int error = REAL(pthread_rwlock_tryrdlock)(lock);
  return error == EBUSY && lock->__data.__shared ? EAGAIN : error;
}
#else
int main(void) {
  pthread_rwlock_t *lock = new_shared_page();
  pthread_rwlockattr_t attr;
  pthread_rwlockattr_init(&attr);
  pthread_rwlockattr_setpshared(&attr, PTHREAD_PROCESS_SHARED);
  pthread_rwlock_init(lock, &attr);
  pthread_rwlock_wrlock(lock);
  EXPECT(pthread_rwlock_tryrdlock(lock) == EBUSY);
}
#endif
