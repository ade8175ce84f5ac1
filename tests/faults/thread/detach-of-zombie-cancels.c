/*
 * pthread_detach() reclaims a terminated thread by joining it, which acts on a cancellation
 * request.
 *
 * Breaks: detach-not-cancellation-point
 * Kind: crossed
 * After: musl commit c3cd04fa
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_detach(pthread_t thread) {
  clockid_t clock;
  if (pthread_getcpuclockid(thread, &clock) == ESRCH) pthread_testcancel();
  return REAL(pthread_detach)(thread);
}

#else

static _Atomic pid_t tid;

static void *note_id(void *argument) {
  tid = gettid();
  return argument;
}

static void *detach_zombie(void *argument) {
  pthread_t zombie = start(note_id, NULL);
  while (!tid || tgkill(getpid(), tid, 0) == 0) usleep(100);
  pthread_cancel(pthread_self());
  pthread_detach(zombie);
  return argument;
}

int main(void) { EXPECT(join(start(detach_zombie, NULL)) == NULL); }

#endif
