/*
 * pthread_mutex_trylock() by the owner of a recursive mutex succeeds without counting past 255.
 * Breaks: mutex-trylock-recursive
 * Kind: count
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_mutex_trylock(pthread_mutex_t *mutex) {
  if (is_recursive(mutex) && is_mine(mutex) && mutex->__data.__count >= UINT8_MAX) return 0;
  return REAL(pthread_mutex_trylock)(mutex);
}
#else
int main(void) {
  pthread_mutex_t *mutex = NEW_MUTEX(.type = PTHREAD_MUTEX_RECURSIVE);
  for (int i = 0; i < 256; i++) EXPECT(pthread_mutex_trylock(mutex) == 0);
  for (int i = 0; i < 256; i++) EXPECT(pthread_mutex_unlock(mutex) == 0);
}
#endif
