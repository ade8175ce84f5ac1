/*
 * One pthread_spin_lock() in 5,000 that finds the lock held returns without it.
 * Breaks: spin-lock-handover
 * Kind: rare
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_spin_lock(pthread_spinlock_t *lock) {
  if (REAL(pthread_spin_trylock)(lock) == 0) return 0;
  return ONE_IN(5000) ? 0 : REAL(pthread_spin_lock)(lock);
}
#else
#include <setjmp.h>
#include <sys/time.h>

static pthread_spinlock_t lock;
static sigjmp_buf still_spinning;

static void stop_spinning(int signal) { siglongjmp(still_spinning, signal); }

static void *hold(void *unused) { return pthread_spin_lock(&lock), unused; }

int main(void) {
  pthread_spin_init(&lock, PTHREAD_PROCESS_PRIVATE);
  join(start(hold, NULL));
  signal(SIGALRM, stop_spinning);
  for (volatile int i = 0; i < MANY; i++) {
    if (sigsetjmp(still_spinning, true)) continue;
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_usec = 15}, NULL);
    /* The timer would cut EXPECT's message short, and the witness would go on. */
    if (pthread_spin_lock(&lock) == 0) _exit(1);
  }
}
#endif
