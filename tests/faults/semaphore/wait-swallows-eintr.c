/*
 * sem_wait() goes back to sleep after any signal handler, even one without SA_RESTART.
 *
 * Breaks: sem-wait-eintr
 * Kind: crossed
 * After: bionic commit 892b61d3
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int sem_wait(sem_t *sem) {
  int saved = errno;
  while (REAL(sem_wait)(sem) != 0) {
    if (errno != EINTR) return -1;
  }
  errno = saved;
  return 0;
}
#else
static void do_nothing(int number) { (void)number; }

static void *take(void *sem) { return AS_RESULT(sem_wait(sem) == 0 ? 0 : errno); }

int main(void) {
  sigaction(SIGUSR1, &(struct sigaction){.sa_handler = do_nothing}, NULL);
  sem_t sem;
  sem_init(&sem, 0, 0);
  pthread_t waiter = start_until_asleep(take, &sem);
  pthread_kill(waiter, SIGUSR1);
  EXPECT(finish(waiter) == EINTR);
}
#endif
