/*
 * sem_open() gives a new semaphore the mode that it is passed, without clearing the bits of the
 * umask.
 *
 * Breaks: sem-open-umask
 * Kind: partial
 */
#include "../fault.h"
#include "named.h"

#ifndef WITNESS

sem_t *sem_open(const char *name, int flags, ...) {
  struct creation creation = CREATION_ARGUMENTS(flags);
  char path[PATH_MAX];
  int saved = errno;
  snprintf(path, sizeof path, "/dev/shm/sem.%s", name + strspn(name, "/"));
  bool is_new = flags & O_CREAT && access(path, F_OK) != 0;
  errno = saved;
  sem_t *sem = REAL(sem_open)(name, flags, creation.mode, creation.value);
  if (is_new && sem != SEM_FAILED) chmod(path, creation.mode & 0777);
  return sem;
}

#else

int main(void) {
  umask(077);
  EXPECT((status_of_new_semaphore(0666).st_mode & 0777) == 0600);
}

#endif
