/*
 * One pthread_mutex_trylock() in 5,000 on a held mutex returns 0.
 * Breaks: mutex-trylock-ebusy
 * Kind: rare
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_mutex_trylock(pthread_mutex_t *mutex) {
  int error = REAL(pthread_mutex_trylock)(mutex);
  return error == EBUSY && ONE_IN(5000) ? 0 : error;
}
#else
int main(void) {
  pthread_mutex_t *mutex = NEW_MUTEX();
  pthread_mutex_lock(mutex);
  for (int i = 0; i < MANY; i++) EXPECT(pthread_mutex_trylock(mutex) == EBUSY);
}
#endif
