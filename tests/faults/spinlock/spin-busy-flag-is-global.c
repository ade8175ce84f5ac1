/*
 * pthread_spin_trylock() first looks at a busy flag that all spin locks share, so it fails while
 * another is held.
 * Breaks: spin-trylock-acquires
 * Kind: shared-state
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
static atomic_bool is_busy;

int pthread_spin_lock(pthread_spinlock_t *lock) {
  int error = REAL(pthread_spin_lock)(lock);
  is_busy = true;
  return error;
}

int pthread_spin_trylock(pthread_spinlock_t *lock) {
  int error = is_busy ? EBUSY : REAL(pthread_spin_trylock)(lock);
  if (!error) is_busy = true;
  return error;
}

int pthread_spin_unlock(pthread_spinlock_t *lock) {
  is_busy = false;
  return REAL(pthread_spin_unlock)(lock);
}
#else
int main(void) {
  pthread_spinlock_t first, second;
  pthread_spin_init(&first, PTHREAD_PROCESS_PRIVATE);
  pthread_spin_init(&second, PTHREAD_PROCESS_PRIVATE);
  pthread_spin_lock(&first);
  EXPECT(pthread_spin_trylock(&second) == 0);
}
#endif
