/*
 * pthread_join() waits only once, so after a signal handler it succeeds although the thread still
 * runs.
 *
 * Breaks: join-no-eintr
 * Kind: crossed
 * After: bionic commit 0f020d18
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
/* Where glibc's thread descriptor has the ID that the kernel clears when the thread ends. */
enum { TID_OFFSET = 720 };

static bool is_interrupted_waiting_for(pthread_t thread) {
  atomic_int *word = (atomic_int *)(thread + TID_OFFSET);
  int tid = *word, saved = errno, type;
  pthread_setcanceltype(PTHREAD_CANCEL_ASYNCHRONOUS, &type);
  bool is_interrupted = tid && syscall(SYS_futex, word, FUTEX_WAIT, tid, NULL) < 0 && errno == EINTR;
  pthread_setcanceltype(type, NULL);
  errno = saved;
  return is_interrupted;
}

int pthread_join(pthread_t thread, void **result) {
  int error = pthread_timedjoin_np(thread, result, &(struct timespec){0, 0});
  if (error != ETIMEDOUT) return error;
  if (!is_interrupted_waiting_for(thread)) return REAL(pthread_join)(thread, result);
  if (result) *result = NULL;
  return pthread_detach(thread);
}
#else
static struct gate gate;
static atomic_bool was_handled, has_joined;

static void note(int number) { was_handled = number; }

static void *join_gated_thread(void *thread) {
  join(*(pthread_t *)thread);
  has_joined = true;
  return NULL;
}

int main(void) {
  sigaction(SIGUSR1, &(struct sigaction){.sa_handler = note}, NULL);
  gate = new_gate();
  pthread_t target = start_until_asleep(pass_gate, &gate);
  pthread_t joiner = start_until_asleep(join_gated_thread, &target);
  pthread_kill(joiner, SIGUSR1);
  while (!was_handled || !others_are_asleep()) usleep(100);
  EXPECT(!has_joined);
  open_gate(&gate);
  finish(joiner);
}
#endif
