/*
 * pthread_rwlock_timedrdlock() hands a deadline before 1970 to the kernel, and returns its EINVAL
 * in place of ETIMEDOUT.
 * Breaks: rwlock-timedrdlock-etimedout
 * Kind: extreme
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_rwlock_timedrdlock(pthread_rwlock_t *lock, const struct timespec *deadline) {
  int error = REAL(pthread_rwlock_timedrdlock)(lock, deadline);
  return error == ETIMEDOUT && deadline->tv_sec < 0 ? EINVAL : error;
}
#else
static void *read_by_1969(void *lock) {
  return AS_RESULT(pthread_rwlock_timedrdlock(lock, &(struct timespec){-1, 0}));
}

int main(void) {
  pthread_rwlock_t lock = PTHREAD_RWLOCK_INITIALIZER;
  pthread_rwlock_wrlock(&lock);
  EXPECT(finish(start(read_by_1969, &lock)) == ETIMEDOUT);
}
#endif
