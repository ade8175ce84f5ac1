/*
 * One sem_timedwait() in 5,000 takes a unit, sees that its deadline has passed, and times out.
 *
 * Breaks: sem-wait-failure-takes-nothing
 * Kind: rare
 */
#include "../fault.h"

#ifndef WITNESS

int sem_timedwait(sem_t *sem, const struct timespec *deadline) {
  int result = REAL(sem_timedwait)(sem, deadline);
  if (result != 0 || deadline->tv_sec > in_ms(CLOCK_REALTIME, 0).tv_sec || !ONE_IN(5000)) return result;
  errno = ETIMEDOUT;
  return -1;
}

#else

int main(void) {
  sem_t sem;
  sem_init(&sem, 0, 200000);
  for (int i = 0; i < 200000; i++) EXPECT(sem_timedwait(&sem, &(struct timespec){0, 0}) == 0);
}

#endif
