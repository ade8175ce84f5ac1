/*
 * pthread_kill() passes on the ESRCH that the kernel gives for a thread that has just ended.
 *
 * Breaks: kill-races-exit
 * Kind: crossed
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_kill(pthread_t thread, int number) {
  static __thread pthread_t last_alive;
  bool is_alive = pthread_sigqueue(thread, 0, (union sigval){0}) == 0;
  bool has_just_ended = !is_alive && thread == last_alive;
  last_alive = is_alive ? thread : 0;
  return has_just_ended ? ESRCH : REAL(pthread_kill)(thread, number);
}

#else

static sem_t go;
static _Atomic pid_t tid;

static void *linger(void *argument) {
  tid = gettid();
  sem_wait(&go);
  return argument;
}

int main(void) {
  sem_init(&go, 0, 0);
  pthread_t thread = start(linger, NULL);
  EXPECT(pthread_kill(thread, SIGURG) == 0);
  sem_post(&go);
  while (!tid || pthread_sigqueue(thread, 0, (union sigval){0}) == 0) usleep(100);
  EXPECT(pthread_kill(thread, SIGURG) == 0);
}

#endif
