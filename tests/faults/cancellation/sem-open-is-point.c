/*
 * sem_open() opens its file with the cancelable open(), and so acts on a pending request.
 *
 * Breaks: cancel-no-other-points
 * Kind: crossed
 * After: glibc bug 15765
 */
#include "../fault.h"
#include "../semaphore/named.h"

#ifndef WITNESS

sem_t *sem_open(const char *name, int flags, ...) {
  struct creation creation = CREATION_ARGUMENTS(flags);
  pthread_testcancel();
  return REAL(sem_open)(name, flags, creation.mode, creation.value);
}

#else

static void *open_missing(void *name) {
  pthread_cancel(pthread_self());
  sem_open(name, 0);
  return NULL;
}

int main(void) { EXPECT(join(start(open_missing, (void *)own_name())) == NULL); }

#endif
