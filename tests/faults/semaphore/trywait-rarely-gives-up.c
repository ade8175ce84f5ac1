/*
 * One sem_trywait() in 5,000 loses a compare-and-swap, and fails though a unit is there.
 *
 * Breaks: sem-trywait-takes-unit
 * Kind: rare
 */
#include "../fault.h"

#ifndef WITNESS

int sem_trywait(sem_t *sem) {
  if (!ONE_IN(5000)) return REAL(sem_trywait)(sem);
  errno = EAGAIN;
  return -1;
}

#else

int main(void) {
  sem_t sem;
  sem_init(&sem, 0, 200000);
  for (int i = 0; i < 200000; i++) EXPECT(sem_trywait(&sem) == 0);
}

#endif
