/*
 * sem_timedwait() hands a negative number of seconds to the kernel, and fails with its EINVAL.
 *
 * Breaks: sem-timedwait-past-deadline
 * Kind: extreme
 */
#include "../fault.h"

#ifndef WITNESS

int sem_timedwait(sem_t *sem, const struct timespec *deadline) {
  int result = REAL(sem_timedwait)(sem, deadline);
  if (result != 0 && errno == ETIMEDOUT && deadline->tv_sec < 0) errno = EINVAL;
  return result;
}

#else

int main(void) {
  sem_t sem;
  sem_init(&sem, 0, 0);
  EXPECT(sem_timedwait(&sem, &(struct timespec){-1, 0}) == -1 && errno == ETIMEDOUT);
}

#endif
