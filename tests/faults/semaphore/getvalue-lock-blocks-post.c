/*
 * sem_getvalue() holds a lock that sem_post() needs, so a handler that interrupts it deadlocks.
 *
 * Breaks: sem-post-signal-safe
 * Kind: signal-safety
 */
#include "../fault.h"

#ifndef WITNESS

static __thread volatile sig_atomic_t locked __attribute__((tls_model("initial-exec")));

int sem_getvalue(sem_t *sem, int *value) {
  locked = 1;
  int result = REAL(sem_getvalue)(sem, value);
  locked = 0;
  return result;
}

int sem_post(sem_t *sem) {
  while (locked) syscall(SYS_nanosleep, &(struct timespec){1, 0}, NULL);
  return REAL(sem_post)(sem);
}

#else

static sem_t sem;

static void post(int signal) {
  (void)signal;
  sem_post(&sem);
}

static void *read_values(void *argument) {
  for (int value = 0; value < 200;) sem_getvalue(&sem, &value);
  return argument;
}

int main(void) {
  sem_init(&sem, 0, 0);
  signal(SIGUSR1, post);
  pthread_t thread = start(read_values, NULL);
  alarm(5);
  while (pthread_tryjoin_np(thread, NULL) != 0) {
    pthread_kill(thread, SIGUSR1);
    usleep(100);
  }
}

#endif
