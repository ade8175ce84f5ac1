/*
 * One pthread_mutex_trylock() in 5,000 fails with EBUSY on a free mutex, as a weak compare-and-swap
 * would.
 * Breaks: mutex-trylock-acquires
 * Kind: rare
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_mutex_trylock(pthread_mutex_t *mutex) {
  return mutex->__data.__lock == 0 && ONE_IN(5000) ? EBUSY : REAL(pthread_mutex_trylock)(mutex);
}
#else
int main(void) {
  pthread_mutex_t *mutex = NEW_MUTEX();
  for (int i = 0; i < MANY; i++) EXPECT(try_and_unlock(mutex) == NULL);
}
#endif
