/*
 * A new named semaphore belongs to the real user ID of its creator, not the effective one.
 *
 * Breaks: sem-open-owner
 * Kind: partial
 */
#include "../fault.h"
#include "named.h"
#include <sys/fsuid.h>

#ifndef WITNESS

sem_t *sem_open(const char *name, int flags, ...) {
  struct creation creation = CREATION_ARGUMENTS(flags);
  char path[PATH_MAX];
  int saved = errno;
  snprintf(path, sizeof path, "/dev/shm/sem.%s", name + strspn(name, "/"));
  bool is_new = flags & O_CREAT && access(path, F_OK) != 0;
  errno = saved;
  if (is_new) setfsuid(getuid());
  sem_t *sem = REAL(sem_open)(name, flags, creation.mode, creation.value);
  if (is_new) setfsuid(geteuid());
  return sem;
}

#else

int main(void) {
  EXPECT(seteuid(65534) == 0);
  const char *name = own_name();
  char path[64];
  struct stat status;
  snprintf(path, sizeof path, "/dev/shm/sem.%s", name + 1);
  EXPECT(sem_open(name, O_CREAT | O_EXCL, 0600, 0) != SEM_FAILED);
  EXPECT(stat(path, &status) == 0);
  EXPECT(seteuid(getuid()) == 0); /* so that it can be removed, whoever owns it */
  sem_unlink(name);
  EXPECT(status.st_uid == 65534);
}

#endif
