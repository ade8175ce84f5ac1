/*
 * One pthread_kill() in 5,000 returns 0 and sends nothing.
 *
 * Breaks: kill-not-lost
 * Kind: rare
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_kill(pthread_t thread, int number) {
  return ONE_IN(5000) ? 0 : REAL(pthread_kill)(thread, number);
}

#else

static volatile sig_atomic_t handled;

static void note(int number) { handled = number; }

int main(void) {
  signal(SIGUSR1, note);
  for (int round = 0; round < 100000; round++) {
    handled = 0;
    pthread_kill(pthread_self(), SIGUSR1);
    EXPECT(handled);
  }
}

#endif
