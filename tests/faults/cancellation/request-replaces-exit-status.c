/*
 * A request that arrives while its target is inside pthread_exit() replaces the exit status with
 * PTHREAD_CANCELED.
 *
 * Breaks: cancel-races-exit
 * Kind: crossed
 */
#include "../fault.h"

#ifndef WITNESS

static _Atomic pthread_t exiting, overwritten;

void pthread_exit(void *status) {
  exiting = pthread_self();
  REAL(pthread_exit)(status);
  abort();
}

int pthread_cancel(pthread_t thread) {
  if (thread == exiting && pthread_sigqueue(thread, 0, (union sigval){0}) == 0) overwritten = thread;
  return REAL(pthread_cancel)(thread);
}

int pthread_join(pthread_t thread, void **status) {
  int error = REAL(pthread_join)(thread, status);
  if (!error && status && thread == overwritten) *status = PTHREAD_CANCELED;
  if (!error) exiting = overwritten = 0;
  return error;
}

#else

static sem_t go;
static atomic_int lingering;

static void linger(void *unused) {
  (void)unused;
  lingering = 1;
  sem_wait(&go);
}

static void *leave(void *argument) {
  pthread_cleanup_push(linger, NULL);
  pthread_exit(argument);
  pthread_cleanup_pop(0);
}

int main(void) {
  sem_init(&go, 0, 0);
  pthread_t thread = start(leave, NULL);
  while (!lingering) usleep(100);
  pthread_cancel(thread);
  sem_post(&go);
  EXPECT(join(thread) == NULL);
}

#endif
