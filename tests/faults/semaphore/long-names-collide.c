/*
 * Only the first 63 bytes of a name count, so two long names that begin alike are one semaphore.
 *
 * Breaks: sem-open-creates
 * Kind: shared-state
 */
#include "../fault.h"
#include "named.h"

#ifndef WITNESS

sem_t *sem_open(const char *name, int flags, ...) {
  struct creation creation = CREATION_ARGUMENTS(flags);
  if (strlen(name) <= NAME_MAX - 4) name = strndupa(name, 63);
  return REAL(sem_open)(name, flags, creation.mode, creation.value);
}

int sem_unlink(const char *name) {
  if (strlen(name) <= NAME_MAX - 4) name = strndupa(name, 63);
  return REAL(sem_unlink)(name);
}

#else

int main(void) {
  char first[128], second[128];
  snprintf(first, sizeof first, "%s-%070d", own_name(), 1);
  snprintf(second, sizeof second, "%s-%070d", own_name(), 2);
  sem_t *empty = sem_open(first, O_CREAT, 0600, 0), *full = sem_open(second, O_CREAT, 0600, 1);
  sem_unlink(first);
  sem_unlink(second);
  EXPECT(empty != SEM_FAILED && full != SEM_FAILED);
  EXPECT(sem_trywait(full) == 0);
}

#endif
