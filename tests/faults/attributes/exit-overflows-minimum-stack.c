/*
 * pthread_exit() needs more stack than a thread of PTHREAD_STACK_MIN bytes has.
 *
 * Breaks: attr-stacksize-min-usable
 * Kind: extreme
 * After: glibc bug 22636
 */
#include "../fault.h"

#ifndef WITNESS

void pthread_exit(void *status) {
  volatile char frame[PTHREAD_STACK_MIN];
  for (long at = sizeof frame - 1; at >= 0; at -= 256) frame[at] = 0;
  REAL(pthread_exit)(status);
  abort();
}

#else

static void *leave(void *argument) { pthread_exit(argument); }

int main(void) {
  pthread_attr_t attr;
  pthread_t thread;
  pthread_attr_init(&attr);
  EXPECT(pthread_attr_setstacksize(&attr, PTHREAD_STACK_MIN) == 0);
  EXPECT(pthread_create(&thread, &attr, leave, NULL) == 0);
  join(thread);
}

#endif
