/*
 * sem_timedwait() cuts the deadline's seconds to 32 bits, so a time after 2038 has passed.
 *
 * Breaks: sem-timedwait-acquires
 * Kind: extreme
 */
#include "../fault.h"

#ifndef WITNESS

int sem_timedwait(sem_t *sem, const struct timespec *deadline) {
  return REAL(sem_timedwait)(sem, &(struct timespec){(int32_t)deadline->tv_sec, deadline->tv_nsec});
}

#else

static sem_t sem;

static void *wait_long(void *argument) {
  EXPECT(sem_timedwait(&sem, &(struct timespec){(1LL << 32) + 1, 0}) == 0);
  return argument;
}

int main(void) {
  sem_init(&sem, 0, 0);
  pthread_t thread = start_until_asleep(wait_long, NULL);
  usleep(50000);
  sem_post(&sem);
  join(thread);
}

#endif
