/*
 * A fork() that begins while another is running its handlers takes itself for a nested call, and
 * runs none.
 *
 * Breaks: atfork-every-fork
 * Kind: crossed
 */
#include "../fault.h"

#ifndef WITNESS

pid_t fork(void) {
  static atomic_int is_forking;
  if (atomic_exchange(&is_forking, 1)) return _Fork();
  pid_t child = REAL(fork)();
  is_forking = 0;
  return child;
}

#else

static atomic_int calls, may_go_on;

static void prepare(void) {
  if (calls++ == 0)
    for (int naps = 0; naps < 5000 && !may_go_on; naps++) usleep(100);
}

static void *fork_once(void *argument) {
  pid_t child = fork();
  if (child == 0) _exit(0);
  waitpid(child, NULL, 0);
  return argument;
}

int main(void) {
  pthread_atfork(prepare, NULL, NULL);
  pthread_t first = start(fork_once, NULL);
  while (calls == 0) usleep(100);
  fork_once(NULL);
  may_go_on = 1;
  join(first);
  EXPECT(calls == 2);
}

#endif
