/*
 * pthread_mutex_trylock() takes over a robust recursive mutex with the count that its dead owner
 * left.
 * Breaks: mutex-robust-recursive-count
 * Kind: crossed
 * After: musl's WHATSNEW, on the count after an owner's death
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_mutex_trylock(pthread_mutex_t *mutex) {
  unsigned count = mutex->__data.__count;
  int error = REAL(pthread_mutex_trylock)(mutex);
  if (error == EOWNERDEAD && is_recursive(mutex)) mutex->__data.__count = count;
  return error;
}
#else
int main(void) {
  pthread_mutex_t *mutex = NEW_MUTEX(.type = PTHREAD_MUTEX_RECURSIVE, .robust = true, .shared = true);
  if (fork() == 0) _exit(pthread_mutex_lock(mutex) + pthread_mutex_lock(mutex));
  wait(NULL);
  EXPECT(pthread_mutex_trylock(mutex) == EOWNERDEAD);
  pthread_mutex_consistent(mutex);
  pthread_mutex_unlock(mutex);
  EXPECT(!is_held(mutex));
}
#endif
