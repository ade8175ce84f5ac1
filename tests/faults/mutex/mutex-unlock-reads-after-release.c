/*
 * A pthread_mutex_unlock() that woke a waiter reads the mutex again, when the next owner may have
 * unmapped it. It yields first, as if the waiter had preempted it.
 * Breaks: mutex-destroy-after-unlock
 * Kind: after-release
 * After: glibc bug 13690, musl c68de0be
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_mutex_unlock(pthread_mutex_t *mutex) {
  bool has_waiter = (kind_of(mutex) & ~(KIND_TYPE | KIND_SHARED)) == 0 && mutex->__data.__lock > 1;
  int error = REAL(pthread_mutex_unlock)(mutex);
  if (!has_waiter) return error;
  sched_yield();
  (void)*(volatile int *)&mutex->__data.__kind;
  return error;
}
#else
static void *use_last(void *mutex) {
  lock_and_unlock(mutex);
  pthread_mutex_destroy(mutex);
  return AS_RESULT(munmap(mutex, 4096));
}

int main(void) {
  use_one_processor();
  for (int i = 0; i < 50; i++) {
    pthread_mutex_t *mutex = NEW_MUTEX();
    pthread_mutex_lock(mutex);
    pthread_t last = start_until_asleep(use_last, mutex);
    pthread_mutex_unlock(mutex);
    join(last);
  }
}
#endif
