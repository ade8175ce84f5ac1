/*
 * pthread_detach() leaves it to the thread to free its own stack, even if it has already
 * terminated.
 *
 * Breaks: detach-terminated
 * Kind: leak
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_detach(pthread_t thread) {
  clockid_t clock;
  bool terminated = pthread_getcpuclockid(thread, &clock) == ESRCH;
  return terminated ? 0 : REAL(pthread_detach)(thread);
}

#else

static void *note_id(void *tid) {
  *(_Atomic pid_t *)tid = gettid();
  return NULL;
}

int main(void) {
  pthread_t first = 0;
  bool reused = false; /* glibc's thread ID is an address in the stack's mapping */
  for (int i = 0; i < 20; i++) {
    _Atomic pid_t tid = 0;
    pthread_t thread = start(note_id, &tid);
    while (!tid || tgkill(getpid(), tid, 0) == 0) usleep(100);
    if (i == 0) first = thread;
    else reused |= thread == first;
    EXPECT(pthread_detach(thread) == 0);
  }
  EXPECT(reused);
}

#endif
