/*
 * Until the process creates a thread, pthread_mutex_lock() takes a short cut that lets the owner
 * lock a private error-checking mutex again.
 *
 * Breaks: mutex-relock-errorcheck
 * Kind: setup
 * After: FreeBSD 14.0 and NetBSD 10.0 without -lpthread, in the Gnulib manual on pthread_mutex_lock
 */
#include "../fault.h"
#include "../locks.h"
#include <sys/single_threaded.h>

#ifndef WITNESS
int pthread_mutex_lock(pthread_mutex_t *mutex) {
  if (__libc_single_threaded && kind_of(mutex) == PTHREAD_MUTEX_ERRORCHECK && is_mine(mutex)) return 0;
  return REAL(pthread_mutex_lock)(mutex);
}
#else
int main(void) {
  pthread_mutex_t *mutex = NEW_MUTEX(.type = PTHREAD_MUTEX_ERRORCHECK);
  pthread_mutex_lock(mutex);
  EXPECT(pthread_mutex_lock(mutex) == EDEADLK);
}
#endif
