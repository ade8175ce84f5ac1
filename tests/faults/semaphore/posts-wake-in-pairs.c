/*
 * With four or more waiters, one sem_post() unblocks nobody and the next unblocks two.
 *
 * Breaks: sem-post-wakes-one
 * Kind: totals
 */
#include "../fault.h"

#ifndef WITNESS

/* Whether a unit is held back, in a word of the semaphore that glibc does not use. */
#define HELD(sem) ((atomic_uint *)(sem) + 4)

int sem_init(sem_t *sem, int shared, unsigned value) {
  *HELD(sem) = false;
  return REAL(sem_init)(sem, shared, value);
}

int sem_post(sem_t *sem) {
  atomic_uint *value = (atomic_uint *)sem, *waiters = value + 1;
  if (atomic_exchange(HELD(sem), false)) REAL(sem_post)(sem);
  else if (*waiters >= *value + 4 && !atomic_exchange(HELD(sem), true)) return 0;
  return REAL(sem_post)(sem);
}

#else

static sem_t sem, woken;

static void *wait_once(void *argument) {
  sem_wait(&sem);
  sem_post(&woken);
  return argument;
}

int main(void) {
  sem_init(&sem, 0, 0);
  sem_init(&woken, 0, 0);
  for (int i = 0; i < 4; i++) start_until_asleep(wait_once, NULL);
  alarm(3);
  sem_post(&sem);
  sem_wait(&woken);
}

#endif
