/*
 * fork() holds a recursive mutex around its handlers. The child is not the owner and fails to
 * unlock it, so its own fork() never returns.
 *
 * Breaks: atfork-inherited
 * Kind: setup
 * After: bionic commit 34e89c23
 */
#include "../fault.h"

#ifndef WITNESS
pid_t fork(void) {
  static pthread_mutex_t handlers = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
  pthread_mutex_lock(&handlers);
  pid_t child = REAL(fork)();
  pthread_mutex_unlock(&handlers);
  return child;
}
#else
static int prepared;

static void prepare(void) { prepared++; }

int main(void) {
  pthread_atfork(prepare, NULL, NULL);
  /* The grandchild writes here, and the child waits for nothing, so it never has cause to sleep. */
  int ends[2];
  EXPECT(pipe(ends) == 0);
  pid_t child = fork();
  EXPECT(child >= 0);
  if (child == 0) _exit(fork() == 0 && write(ends[1], &prepared, sizeof prepared) < 0);
  close(ends[1]);
  for (int still_looks = 0; waitpid(child, NULL, WNOHANG) == 0; usleep(1000)) {
    still_looks = is_asleep(child) ? still_looks + 1 : 0;
    if (still_looks == 50) kill(child, SIGKILL);
  }
  EXPECT(read(ends[0], &prepared, sizeof prepared) == sizeof prepared && prepared == 2);
}
#endif
