/*
 * One pthread_spin_lock() in 5,000 returns without taking the lock.
 * Breaks: spin-lock-exclusive
 * Kind: rare
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
static __thread pthread_spinlock_t *skipped;

int pthread_spin_lock(pthread_spinlock_t *lock) {
  if (skipped || !ONE_IN(5000)) return REAL(pthread_spin_lock)(lock);
  skipped = lock;
  return 0;
}

int pthread_spin_unlock(pthread_spinlock_t *lock) {
  if (skipped != lock) return REAL(pthread_spin_unlock)(lock);
  skipped = NULL;
  return 0;
}
#else
int main(void) {
  pthread_spinlock_t lock;
  pthread_spin_init(&lock, PTHREAD_PROCESS_PRIVATE);
  for (int i = 0; i < MANY; i++) {
    pthread_spin_lock(&lock);
    EXPECT(pthread_spin_trylock(&lock) == EBUSY);
    pthread_spin_unlock(&lock);
  }
}
#endif
