/*
 * One pthread_spin_trylock() in 5,000 reports success on a lock that is held.
 * Breaks: spin-trylock-ebusy
 * Kind: rare
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_spin_trylock(pthread_spinlock_t *lock) {
  int error = REAL(pthread_spin_trylock)(lock);
  return ONE_IN(5000) ? 0 : error;
}
#else
int main(void) {
  pthread_spinlock_t lock;
  pthread_spin_init(&lock, PTHREAD_PROCESS_PRIVATE);
  pthread_spin_lock(&lock);
  for (int i = 0; i < MANY; i++) EXPECT(pthread_spin_trylock(&lock) == EBUSY);
}
#endif
