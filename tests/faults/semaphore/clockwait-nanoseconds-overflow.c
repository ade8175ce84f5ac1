/*
 * sem_clockwait() counts its deadline in 64 bits of nanoseconds, so the greatest time_t has passed.
 *
 * Breaks: sem-clockwait-uses-clock
 * Kind: extreme
 */
#include "../fault.h"

#ifndef WITNESS

int sem_clockwait(sem_t *sem, clockid_t clock, const struct timespec *deadline) {
  struct timespec wrapped = *deadline;
  int64_t ns;
  if (__builtin_mul_overflow(deadline->tv_sec, 1000000000, &ns)) wrapped.tv_sec = ns / 1000000000;
  return REAL(sem_clockwait)(sem, clock, &wrapped);
}

#else

static sem_t sem;

static void *wait_forever(void *argument) {
  EXPECT(sem_clockwait(&sem, CLOCK_MONOTONIC, &(struct timespec){INT64_MAX, 0}) == 0);
  return argument;
}

int main(void) {
  sem_init(&sem, 0, 0);
  pthread_t thread = start_until_asleep(wait_forever, NULL);
  usleep(50000);
  sem_post(&sem);
  join(thread);
}

#endif
