/*
 * pthread_mutex_clocklock() with CLOCK_MONOTONIC polls a PTHREAD_PRIO_INHERIT mutex, so the owner
 * inherits nothing from that waiter.
 *
 * Breaks: mutex-inherit-clocklock
 * Kind: crossed
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS

int pthread_mutex_clocklock(pthread_mutex_t *mutex, clockid_t clock, const struct timespec *deadline) {
  bool is_valid = deadline->tv_nsec >= 0 && deadline->tv_nsec < 1000000000;
  if (clock != CLOCK_MONOTONIC || !(kind_of(mutex) & KIND_INHERIT) || !is_valid || is_mine(mutex))
    return REAL(pthread_mutex_clocklock)(mutex, clock, deadline);
  for (;;) {
    int error = pthread_mutex_trylock(mutex);
    if (error != EBUSY) return error;
    struct timespec now = in_ms(clock, 0);
    if (now.tv_sec > deadline->tv_sec || (now.tv_sec == deadline->tv_sec && now.tv_nsec >= deadline->tv_nsec))
      return ETIMEDOUT;
    /* Sleeps on the lock word's neighbor, which nothing wakes. */
    syscall(SYS_futex, &mutex->__data.__count, FUTEX_WAIT, mutex->__data.__count, &(struct timespec){0, 500000});
  }
}

#else

static void *wait_for(void *mutex) {
  struct timespec deadline = in_ms(CLOCK_MONOTONIC, 10000);
  return AS_RESULT(pthread_mutex_clocklock(mutex, CLOCK_MONOTONIC, &deadline));
}

int main(void) {
  pthread_mutex_t *mutex = NEW_MUTEX(.protocol = PTHREAD_PRIO_INHERIT);
  pthread_mutex_lock(mutex);
  start_until_asleep(wait_for, mutex);
  /* The kernel lends a priority only for a waiter that it knows of. */
  for (int looks = 0; !(__atomic_load_n(&mutex->__data.__lock, __ATOMIC_RELAXED) & FUTEX_WAITERS); usleep(1000))
    EXPECT(++looks < 200);
}

#endif
