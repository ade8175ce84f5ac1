/*
 * pthread_spin_init() takes the memory of a process-shared lock to be fresh from mmap(), and sets
 * it up only if it is zero.
 * Breaks: spin-init-unlocked
 * Kind: crossed
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_spin_init(pthread_spinlock_t *lock, int shared) {
  return shared == PTHREAD_PROCESS_SHARED && *lock != 0 ? 0 : REAL(pthread_spin_init)(lock, shared);
}
#else
int main(void) {
  pthread_spinlock_t *lock = memset(new_shared_page(), 0xa5, 4096);
  pthread_spin_init(lock, PTHREAD_PROCESS_SHARED);
  EXPECT(pthread_spin_trylock(lock) == 0);
}
#endif
