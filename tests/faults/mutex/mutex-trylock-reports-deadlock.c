/*
 * pthread_mutex_trylock() shares the owner check of pthread_mutex_lock(), so it gives the owner of
 * an error-checking mutex EDEADLK.
 *
 * Breaks: mutex-trylock-own
 * Kind: crossed
 * After: bionic commit 5b1111a6
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_mutex_trylock(pthread_mutex_t *mutex) {
  if ((kind_of(mutex) & KIND_TYPE) == PTHREAD_MUTEX_ERRORCHECK && is_mine(mutex)) return EDEADLK;
  return REAL(pthread_mutex_trylock)(mutex);
}
#else
int main(void) {
  pthread_mutex_t *mutex = NEW_MUTEX(.type = PTHREAD_MUTEX_ERRORCHECK);
  pthread_mutex_lock(mutex);
  EXPECT(pthread_mutex_trylock(mutex) == EBUSY);
}
#endif
