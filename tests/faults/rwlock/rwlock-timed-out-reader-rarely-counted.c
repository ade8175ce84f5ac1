/*
 * One pthread_rwlock_timedrdlock() in 5,000 that times out stays in the count of readers.
 * Breaks: rwlock-timeout-leaves-lock
 * Kind: rare
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_rwlock_timedrdlock(pthread_rwlock_t *lock, const struct timespec *deadline) {
  int error = REAL(pthread_rwlock_timedrdlock)(lock, deadline);
  if (error == ETIMEDOUT && ONE_IN(5000)) __atomic_fetch_add(&lock->__data.__readers, RWLOCK_READER, __ATOMIC_RELAXED);
  return error;
}
#else
static void *give_up_reading(void *lock) {
  for (int i = 0; i < MANY; i++) pthread_rwlock_timedrdlock(lock, &(struct timespec){-1, 0});
  return NULL;
}

int main(void) {
  pthread_rwlock_t lock = PTHREAD_RWLOCK_INITIALIZER;
  pthread_rwlock_wrlock(&lock);
  join(start(give_up_reading, &lock));
  pthread_rwlock_unlock(&lock);
  EXPECT(pthread_rwlock_trywrlock(&lock) == 0);
}
#endif
