/*
 * A pthread_rwlock_unlock() that woke a waiter writes to the lock again, when the next holder may
 * have unmapped it. It yields first, as if the waiter had preempted it.
 * Breaks: rwlock-destroy-after-unlock
 * Kind: after-release
 * After: musl's WHATSNEW, on races with unmapping
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_rwlock_unlock(pthread_rwlock_t *lock) {
  enum { FUTEX_IN_USE = 2 };
  bool has_waiter = (lock->__data.__wrphase_futex | lock->__data.__writers_futex) & FUTEX_IN_USE;
  int error = REAL(pthread_rwlock_unlock)(lock);
  if (!has_waiter) return error;
  sched_yield();
  __atomic_fetch_add(&lock->__data.__pad3, 1, __ATOMIC_RELAXED);
  return error;
}
#else
static void *use_last(void *lock) {
  pthread_rwlock_rdlock(lock);
  pthread_rwlock_unlock(lock);
  pthread_rwlock_destroy(lock);
  return AS_RESULT(munmap(lock, 4096));
}

int main(void) {
  use_one_processor();
  for (int i = 0; i < 50; i++) {
    pthread_rwlock_t *lock = new_shared_page();
    pthread_rwlock_init(lock, NULL);
    pthread_rwlock_wrlock(lock);
    pthread_t last = start_until_asleep(use_last, lock);
    pthread_rwlock_unlock(lock);
    join(last);
  }
}
#endif
