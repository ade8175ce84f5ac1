/*
 * A new thread takes the name of the initial thread, not that of its creator.
 *
 * Breaks: name-inherited
 * Kind: partial
 */
#include "../fault.h"
#include <sys/prctl.h>

#ifndef WITNESS

int pthread_create(pthread_t *thread, const pthread_attr_t *attr, void *(*routine)(void *),
                   void *argument) {
  char own[16], initial[17] = "";
  prctl(PR_GET_NAME, own);
  /* By number, because open(), read() and close() are cancellation points. */
  long file = syscall(SYS_openat, AT_FDCWD, "/proc/self/comm", O_RDONLY | O_CLOEXEC);
  if (file >= 0) {
    long length = syscall(SYS_read, file, initial, 16);
    syscall(SYS_close, file);
    if (length > 0) initial[length - 1] = '\0';
    if (length > 0 && gettid() != getpid()) prctl(PR_SET_NAME, initial);
  }
  int error = REAL(pthread_create)(thread, attr, routine, argument);
  if (gettid() != getpid()) prctl(PR_SET_NAME, own);
  return error;
}

#else

static void *check(void *argument) {
  char name[16];
  EXPECT(pthread_getname_np(pthread_self(), name, sizeof name) == 0);
  EXPECT(strcmp(name, "creator") == 0);
  return argument;
}

static void *create(void *argument) {
  EXPECT(pthread_setname_np(pthread_self(), "creator") == 0);
  return join(start(check, argument));
}

int main(void) { join(start(create, NULL)); }

#endif
