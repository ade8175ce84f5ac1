/*
 * A thread that detaches itself leaves a page of its storage mapped.
 *
 * Breaks: detach-leaks-nothing
 * Kind: leak
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_detach(pthread_t thread) {
  if (pthread_equal(thread, pthread_self()))
    mmap(NULL, 4096, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return REAL(pthread_detach)(thread);
}

#else
#include "size.h"

static void *leave(void *tid) {
  pthread_detach(pthread_self());
  *(_Atomic pid_t *)tid = gettid();
  return NULL;
}

int main(void) {
  long before = 0;
  for (int i = 0; i < 200; i++) {
    _Atomic pid_t tid = 0;
    start(leave, &tid);
    while (!tid || tgkill(getpid(), tid, 0) == 0) usleep(100);
    if (i == 0) before = mapped_pages();
  }
  EXPECT(mapped_pages() - before < 100);
}

#endif
