/*
 * Any thread can unlock an error-checking mutex that is process-shared.
 * Breaks: mutex-unlock-errorcheck-not-owner
 * Kind: crossed
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_mutex_unlock(pthread_mutex_t *mutex) {
  bool is_unchecked = kind_of(mutex) == (PTHREAD_MUTEX_ERRORCHECK | KIND_SHARED);
  if (is_unchecked && mutex->__data.__lock) mutex->__data.__owner = gettid();
  return REAL(pthread_mutex_unlock)(mutex);
}
#else
static void *unlock(void *mutex) { return AS_RESULT(pthread_mutex_unlock(mutex)); }

int main(void) {
  pthread_mutex_t *mutex = NEW_MUTEX(.type = PTHREAD_MUTEX_ERRORCHECK, .shared = true);
  pthread_mutex_lock(mutex);
  EXPECT(finish(start(unlock, mutex)) == EPERM);
}
#endif
