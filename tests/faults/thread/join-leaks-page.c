/*
 * pthread_join() with a null status pointer leaves a page of the thread's storage mapped.
 *
 * Breaks: join-leaks-nothing
 * Kind: leak
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_join(pthread_t thread, void **status) {
  if (!status) mmap(NULL, 4096, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return REAL(pthread_join)(thread, status);
}

#else
#include "size.h"

static void *nothing(void *argument) { return argument; }

int main(void) {
  join(start(nothing, NULL));
  long before = mapped_pages();
  for (int i = 0; i < 200; i++) EXPECT(pthread_join(start(nothing, NULL), NULL) == 0);
  EXPECT(mapped_pages() - before < 100);
}

#endif
