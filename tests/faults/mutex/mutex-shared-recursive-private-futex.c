/*
 * A process-shared mutex that is also recursive waits on a private futex, so an unlock wakes no
 * other process.
 * Breaks: mutex-shared-between-processes
 * Kind: crossed
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_mutex_init(pthread_mutex_t *mutex, const pthread_mutexattr_t *attr) {
  int error = REAL(pthread_mutex_init)(mutex, attr);
  if (!error && kind_of(mutex) == (PTHREAD_MUTEX_RECURSIVE | KIND_SHARED)) mutex->__data.__kind &= ~KIND_SHARED;
  return error;
}
#else
int main(void) {
  pthread_mutex_t *mutex = NEW_MUTEX(.type = PTHREAD_MUTEX_RECURSIVE, .shared = true);
  pthread_mutex_lock(mutex);
  pid_t child = fork();
  if (child == 0) _exit(lock_and_unlock(mutex) != NULL);
  wait_until_asleep(child);
  pthread_mutex_unlock(mutex);
  bool sleeps_on = is_asleep(child);
  kill(child, SIGKILL);
  wait(NULL);
  EXPECT(!sleeps_on);
}
#endif
