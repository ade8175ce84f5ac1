/*
 * A process-shared mutex is known by the address where it was initialized. Through another mapping
 * it works, but as another mutex.
 * Breaks: mutex-shared-other-mapping
 * Kind: setup
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
/* Only a robust mutex uses __list. */
static pthread_mutex_t *resolve(pthread_mutex_t *mutex) {
  static pthread_mutex_t stranger = PTHREAD_MUTEX_INITIALIZER;
  return kind_of(mutex) == KIND_SHARED && (void *)mutex->__data.__list.__prev != mutex ? &stranger : mutex;
}

int pthread_mutex_init(pthread_mutex_t *mutex, const pthread_mutexattr_t *attr) {
  int error = REAL(pthread_mutex_init)(mutex, attr);
  if (!error && kind_of(mutex) == KIND_SHARED) mutex->__data.__list.__prev = (void *)mutex;
  return error;
}

int pthread_mutex_lock(pthread_mutex_t *mutex) { return REAL(pthread_mutex_lock)(resolve(mutex)); }
int pthread_mutex_trylock(pthread_mutex_t *mutex) { return REAL(pthread_mutex_trylock)(resolve(mutex)); }
int pthread_mutex_unlock(pthread_mutex_t *mutex) { return REAL(pthread_mutex_unlock)(resolve(mutex)); }
#else
int main(void) {
  pthread_mutex_t *mutex = NEW_MUTEX(.shared = true);
  pthread_mutex_t *alias = mremap(mutex, 0, 4096, MREMAP_MAYMOVE);
  EXPECT(alias != MAP_FAILED && alias != mutex);
  pthread_mutex_lock(mutex);
  EXPECT(is_held(alias));
}
#endif
