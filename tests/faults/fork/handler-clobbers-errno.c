/*
 * A fork() that fails sets errno before it calls the parent handlers, which may change it.
 *
 * Breaks: fork-eagain
 * Kind: crossed
 * After: musl commit c21051e9
 */
#include "../fault.h"
#include <sys/resource.h>

#ifndef WITNESS

typedef void handler(void);
int __register_atfork(handler *prepare, handler *parent, handler *child, void *object);

static __thread int left_by_handlers;

static void note_errno(void) { left_by_handlers = errno; }

/* What pthread_atfork() calls. */
int __register_atfork(handler *prepare, handler *parent, handler *child, void *object) {
  int error = REAL(__register_atfork)(prepare, parent, child, object);
  return error || !parent ? error : REAL(__register_atfork)(NULL, note_errno, NULL, object);
}

pid_t fork(void) {
  left_by_handlers = -1;
  pid_t child = REAL(fork)();
  if (child < 0 && left_by_handlers != -1) errno = left_by_handlers;
  return child;
}

#else

static void change_errno(void) { close(-1); }

int main(void) {
  if (getuid() == 0) EXPECT(setuid(65534) == 0); /* the limit does not bind root */
  EXPECT(setrlimit(RLIMIT_NPROC, &(struct rlimit){0, 0}) == 0);
  pthread_atfork(NULL, change_errno, NULL);
  EXPECT(fork() == -1);
  EXPECT(errno == EAGAIN);
}

#endif
