/*
 * A writer that has timed out keeps new readers out until the next unlock.
 * Breaks: rwlock-timedwrlock-timeout-admits-readers
 * Kind: partial
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
/* glibc does not use this. */
#define WRITER_WAITS(lock) ((atomic_uint *)&(lock)->__data.__pad3)

int pthread_rwlock_timedwrlock(pthread_rwlock_t *lock, const struct timespec *deadline) {
  int error = REAL(pthread_rwlock_timedwrlock)(lock, deadline);
  if (error == ETIMEDOUT) *WRITER_WAITS(lock) = true;
  return error;
}

int pthread_rwlock_tryrdlock(pthread_rwlock_t *lock) {
  return *WRITER_WAITS(lock) ? EBUSY : REAL(pthread_rwlock_tryrdlock)(lock);
}

int pthread_rwlock_rdlock(pthread_rwlock_t *lock) {
  while (*WRITER_WAITS(lock)) futex(WRITER_WAITS(lock), FUTEX_WAIT, true);
  return REAL(pthread_rwlock_rdlock)(lock);
}

int pthread_rwlock_unlock(pthread_rwlock_t *lock) {
  if (atomic_exchange(WRITER_WAITS(lock), false)) futex(WRITER_WAITS(lock), FUTEX_WAKE, INT_MAX);
  return REAL(pthread_rwlock_unlock)(lock);
}
#else
static void *give_up_writing(void *lock) {
  return AS_RESULT(pthread_rwlock_timedwrlock(lock, &(struct timespec){1, 0}));
}

int main(void) {
  pthread_rwlock_t lock = PTHREAD_RWLOCK_INITIALIZER;
  pthread_rwlock_rdlock(&lock);
  EXPECT(finish(start(give_up_writing, &lock)) == ETIMEDOUT);
  EXPECT(pthread_rwlock_tryrdlock(&lock) == 0);
}
#endif
