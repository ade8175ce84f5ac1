/*
 * pthread_spin_unlock() looks at the lock again, when the next holder may have unmapped it. It
 * sleeps first, as if it had been preempted.
 * Breaks: spin-destroy-after-unlock
 * Kind: after-release
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_spin_unlock(pthread_spinlock_t *lock) {
  int error = REAL(pthread_spin_unlock)(lock);
  if (ONE_IN(10)) syscall(SYS_nanosleep, &(struct timespec){0, 100000}, NULL);
  return (void)*lock, error;
}
#else
static void *use_last(void *lock) {
  while (pthread_spin_trylock(lock) != 0) usleep(1);
  pthread_spin_unlock(lock);
  pthread_spin_destroy(lock);
  return AS_RESULT(munmap(lock, 4096));
}

int main(void) {
  for (int i = 0; i < 1000; i++) {
    void *lock = new_shared_page();
    pthread_spin_init(lock, PTHREAD_PROCESS_PRIVATE);
    pthread_spin_lock(lock);
    pthread_t last = start(use_last, lock);
    pthread_spin_unlock(lock);
    join(last);
  }
}
#endif
