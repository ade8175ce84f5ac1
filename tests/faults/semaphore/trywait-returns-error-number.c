/*
 * sem_trywait() returns EAGAIN as a pthread function would, instead of -1 with errno set.
 *
 * Breaks: sem-trywait-eagain
 * Kind: partial
 * After: bionic commit 294dd0b8
 */
#include "../fault.h"

#ifndef WITNESS
int sem_trywait(sem_t *sem) {
  int saved = errno;
  int error = REAL(sem_trywait)(sem) == 0 ? 0 : errno;
  errno = saved;
  return error;
}
#else
int main(void) {
  sem_t sem;
  sem_init(&sem, 0, 0);
  EXPECT(sem_trywait(&sem) == -1 && errno == EAGAIN);
}
#endif
