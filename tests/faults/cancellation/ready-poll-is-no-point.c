/*
 * poll() with a timeout of 0 makes its system call directly, and so misses a pending request.
 *
 * Breaks: cancel-pending-at-point
 * Kind: crossed
 */
#include "../fault.h"
#include <poll.h>

#ifndef WITNESS

int poll(struct pollfd *files, nfds_t count, int timeout) {
  if (timeout != 0) return REAL(poll)(files, count, timeout);
  return syscall(SYS_ppoll, files, count, &(struct timespec){0, 0}, NULL, 0);
}

#else

static void *look(void *argument) {
  pthread_cancel(pthread_self());
  poll(NULL, 0, 0);
  return argument;
}

int main(void) { EXPECT(join(start(look, NULL)) == PTHREAD_CANCELED); }

#endif
