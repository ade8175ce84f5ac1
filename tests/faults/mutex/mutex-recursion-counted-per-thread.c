/*
 * A thread has one count of relocks for all its recursive mutexes, so unlocking one uses up a
 * relock of another.
 * Breaks: mutex-recursive-counts
 * Kind: shared-state
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
static __thread unsigned relocks;

int pthread_mutex_lock(pthread_mutex_t *mutex) {
  if (kind_of(mutex) != PTHREAD_MUTEX_RECURSIVE || !is_mine(mutex)) return REAL(pthread_mutex_lock)(mutex);
  relocks++;
  return 0;
}

int pthread_mutex_unlock(pthread_mutex_t *mutex) {
  bool is_counted = kind_of(mutex) == PTHREAD_MUTEX_RECURSIVE && is_mine(mutex);
  if (!is_counted || relocks == 0) return REAL(pthread_mutex_unlock)(mutex);
  relocks--;
  return 0;
}
#else
int main(void) {
  pthread_mutex_t *twice = NEW_MUTEX(.type = PTHREAD_MUTEX_RECURSIVE);
  pthread_mutex_t *once = NEW_MUTEX(.type = PTHREAD_MUTEX_RECURSIVE);
  pthread_mutex_lock(twice);
  pthread_mutex_lock(twice);
  lock_and_unlock(once);
  EXPECT(!is_held(once));
}
#endif
