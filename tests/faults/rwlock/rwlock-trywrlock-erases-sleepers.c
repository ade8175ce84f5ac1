/*
 * A pthread_rwlock_trywrlock() that fails clears the marks by which an unlock knows that threads
 * sleep on the lock.
 * Breaks: rwlock-trywrlock-ebusy
 * Kind: partial
 * After: glibc bug 23844
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_rwlock_trywrlock(pthread_rwlock_t *lock) {
  enum { FUTEX_IN_USE = 2 };
  int error = REAL(pthread_rwlock_trywrlock)(lock);
  if (error) __atomic_fetch_and(&lock->__data.__wrphase_futex, ~FUTEX_IN_USE, __ATOMIC_RELAXED);
  return error;
}
#else
static void *read_lock(void *lock) { return AS_RESULT(pthread_rwlock_rdlock(lock)); }

int main(void) {
  pthread_rwlock_t lock = PTHREAD_RWLOCK_INITIALIZER;
  pthread_rwlock_wrlock(&lock);
  pthread_t reader = start_until_asleep(read_lock, &lock);
  pthread_rwlock_trywrlock(&lock);
  pthread_rwlock_unlock(&lock);
  finish(reader);
}
#endif
