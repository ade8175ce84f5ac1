/*
 * sem_open() waits for a moment in a call that is never restarted, and so fails with EINTR even if
 * the handler was installed with SA_RESTART.
 *
 * Breaks: sem-open-eintr
 * Kind: crossed
 */
#include "../fault.h"
#include "named.h"

#ifndef WITNESS

sem_t *sem_open(const char *name, int flags, ...) {
  struct creation creation = CREATION_ARGUMENTS(flags);
  /* By number, because nanosleep() is a cancellation point. */
  if (syscall(SYS_nanosleep, &(struct timespec){0, 200000}, NULL) != 0) return SEM_FAILED;
  return REAL(sem_open)(name, flags, creation.mode, creation.value);
}

#else

static void ignore(int number) { (void)number; }

int main(void) {
  timer_t timer;
  struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGUSR1};
  sigaction(SIGUSR1, &(struct sigaction){.sa_handler = ignore, .sa_flags = SA_RESTART}, NULL);
  EXPECT(timer_create(CLOCK_MONOTONIC, &event, &timer) == 0);
  timer_settime(timer, 0, &(struct itimerspec){{0, 500000}, {0, 500000}}, NULL);
  for (int i = 0; i < 1000; i++) EXPECT(sem_open(own_name(), 0) == SEM_FAILED && errno == ENOENT);
}

#endif
