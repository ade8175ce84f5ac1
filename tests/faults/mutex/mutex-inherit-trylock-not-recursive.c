/*
 * pthread_mutex_trylock() by the owner of a recursive mutex fails with EBUSY if the mutex inherits
 * priority.
 * Breaks: mutex-trylock-recursive
 * Kind: crossed
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_mutex_trylock(pthread_mutex_t *mutex) {
  if (kind_of(mutex) & KIND_INHERIT && is_recursive(mutex) && is_mine(mutex)) return EBUSY;
  return REAL(pthread_mutex_trylock)(mutex);
}
#else
int main(void) {
  pthread_mutex_t *mutex = NEW_MUTEX(.type = PTHREAD_MUTEX_RECURSIVE, .protocol = PTHREAD_PRIO_INHERIT);
  pthread_mutex_lock(mutex);
  EXPECT(pthread_mutex_trylock(mutex) == 0);
}
#endif
