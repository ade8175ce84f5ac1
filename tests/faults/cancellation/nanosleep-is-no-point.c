/*
 * nanosleep() makes its system call directly, and so is not a cancellation point.
 *
 * Breaks: cancel-wakes-blocked
 * Kind: crossed
 * After: glibc bug 29274
 */
#include "../fault.h"

#ifndef WITNESS

int nanosleep(const struct timespec *duration, struct timespec *left) {
  return syscall(SYS_nanosleep, duration, left);
}

#else

static void *nap(void *argument) {
  nanosleep(&(struct timespec){3, 0}, NULL);
  return argument;
}

int main(void) {
  pthread_t thread = start_until_asleep(nap, NULL);
  pthread_cancel(thread);
  EXPECT(join(thread) == PTHREAD_CANCELED);
}

#endif
