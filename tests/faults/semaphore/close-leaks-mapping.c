/*
 * The last sem_close() forgets a semaphore, but leaves its memory mapped.
 *
 * Breaks: sem-close-frees-resources
 * Kind: leak
 */
#include "../fault.h"
#include "named.h"

#ifndef WITNESS

int sem_close(sem_t *sem) {
  int saved = errno;
  unsigned char resident;
  void *copy = mremap(sem, 0, sizeof *sem, MREMAP_MAYMOVE); /* maps the same page again */
  int result = REAL(sem_close)(sem);
  if (result != 0) saved = errno;
  bool was_last = result == 0 && mincore(sem, sizeof *sem, &resident) != 0;
  if (!was_last && copy != MAP_FAILED) munmap(copy, sizeof *sem);
  errno = saved;
  return result;
}

#else

int main(void) {
  sem_t *sem = sem_open(own_name(), O_CREAT | O_EXCL, 0600, 0);
  sem_unlink(own_name());
  EXPECT(sem != SEM_FAILED && sem_close(sem) == 0);
  char line[PATH_MAX];
  FILE *maps = fopen("/proc/self/maps", "r");
  while (fgets(line, sizeof line, maps)) EXPECT(!strstr(line, "/dev/shm/sem."));
}

#endif
