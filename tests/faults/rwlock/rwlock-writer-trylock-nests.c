/*
 * pthread_rwlock_trywrlock() lets the thread that holds the write lock take it again.
 *
 * Breaks: rwlock-trywrlock-ebusy
 * Kind: crossed
 * After: bionic before commit 76f352ee
 */
#include "../fault.h"

#ifndef WITNESS
/* A word that glibc leaves unused. */
#define EXTRA_HOLDS(lock) (lock)->__data.__pad2

static bool is_writer(pthread_rwlock_t *lock) { return lock->__data.__cur_writer == gettid(); }

int pthread_rwlock_trywrlock(pthread_rwlock_t *lock) {
  if (!is_writer(lock)) return REAL(pthread_rwlock_trywrlock)(lock);
  EXTRA_HOLDS(lock)++;
  return 0;
}

int pthread_rwlock_unlock(pthread_rwlock_t *lock) {
  if (!EXTRA_HOLDS(lock) || !is_writer(lock)) return REAL(pthread_rwlock_unlock)(lock);
  EXTRA_HOLDS(lock)--;
  return 0;
}
#else
int main(void) {
  static pthread_rwlock_t lock = PTHREAD_RWLOCK_INITIALIZER;
  pthread_rwlock_wrlock(&lock);
  EXPECT(pthread_rwlock_trywrlock(&lock) == EBUSY);
}
#endif
