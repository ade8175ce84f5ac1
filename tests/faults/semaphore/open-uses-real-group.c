/*
 * A new named semaphore belongs to the real group ID of its creator, not the effective one.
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
  if (flags & O_CREAT) setfsgid(getgid());
  sem_t *sem = REAL(sem_open)(name, flags, creation.mode, creation.value);
  setfsgid(getegid());
  return sem;
}

#else

int main(void) {
  EXPECT(setegid(65534) == 0);
  EXPECT(status_of_new_semaphore(0600).st_gid == 65534);
}

#endif
