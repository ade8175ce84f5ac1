/*
 * pthread_exit() takes the exit status for an address, and keeps only its low 48 bits,
 * sign-extended.
 *
 * Breaks: exit-status-reaches-joiner
 * Kind: extreme
 */
#include "../fault.h"

#ifndef WITNESS

void pthread_exit(void *status) {
  REAL(pthread_exit)((void *)((intptr_t)((uintptr_t)status << 16) >> 16));
  abort();
}

#else

static void *leave(void *argument) { pthread_exit(argument); }

int main(void) { EXPECT(join(start(leave, (void *)INTPTR_MAX)) == (void *)INTPTR_MAX); }

#endif
