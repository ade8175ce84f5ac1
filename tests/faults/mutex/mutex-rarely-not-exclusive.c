/*
 * One pthread_mutex_lock() in 5,000 on a default mutex returns without taking it.
 * Breaks: mutex-lock-exclusive
 * Kind: rare
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
static __thread pthread_mutex_t *skipped;

int pthread_mutex_lock(pthread_mutex_t *mutex) {
  if (skipped || kind_of(mutex) != 0 || !ONE_IN(5000)) return REAL(pthread_mutex_lock)(mutex);
  skipped = mutex;
  return 0;
}

int pthread_mutex_unlock(pthread_mutex_t *mutex) {
  if (skipped != mutex) return REAL(pthread_mutex_unlock)(mutex);
  skipped = NULL;
  return 0;
}
#else
int main(void) {
  pthread_mutex_t *mutex = NEW_MUTEX();
  for (int i = 0; i < MANY; i++) {
    pthread_mutex_lock(mutex);
    EXPECT(pthread_mutex_trylock(mutex) == EBUSY);
    pthread_mutex_unlock(mutex);
  }
}
#endif
