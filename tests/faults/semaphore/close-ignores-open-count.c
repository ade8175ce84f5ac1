/*
 * One sem_close() unmaps a semaphore that the process has opened twice.
 *
 * Breaks: sem-close-counts-opens
 * Kind: leak
 * After: musl commit f70375df
 */
#include "../fault.h"
#include "named.h"

#ifndef WITNESS

int sem_close(sem_t *sem) {
  if (REAL(sem_close)(sem) != 0) return -1;
  int saved = errno;
  while (REAL(sem_close)(sem) == 0) continue;
  errno = saved;
  return 0;
}

#else

int main(void) {
  sem_t *first = sem_open(own_name(), O_CREAT | O_EXCL, 0600, 0), *second = sem_open(own_name(), 0);
  sem_unlink(own_name());
  EXPECT(first != SEM_FAILED && second != SEM_FAILED);
  EXPECT(sem_close(first) == 0);
  EXPECT(sem_post(second) == 0);
}

#endif
