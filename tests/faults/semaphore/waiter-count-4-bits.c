/*
 * sem_post() reads the count of waiters as a signed number of 4 bits, and so wakes nobody when 8 to
 * 16, or 24 to 32, are waiting.
 *
 * Breaks: sem-post-wakes-one
 * Kind: count
 */
#include "../fault.h"

#ifndef WITNESS

int sem_post(sem_t *sem) {
  atomic_uint *value = (atomic_uint *)sem;
  unsigned waiters = value[1];
  bool overlooked = waiters > 0 && (int8_t)(waiters << 4) <= 0;
  if (!overlooked || *value == SEM_VALUE_MAX) return REAL(sem_post)(sem);
  ++*value;
  return 0;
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
  for (int i = 0; i < 12; i++) start_until_asleep(wait_once, NULL);
  alarm(3);
  sem_post(&sem);
  sem_wait(&woken);
}

#endif
