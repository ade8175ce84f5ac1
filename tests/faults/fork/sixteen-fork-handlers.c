/*
 * pthread_atfork() has room for 16 sets of handlers, and reports success for those that it drops.
 *
 * Breaks: atfork-many-handlers
 * Kind: count
 */
#include "../fault.h"

#ifndef WITNESS

typedef void handler(void);

/* What pthread_atfork() calls. */
int __register_atfork(handler *prepare, handler *parent, handler *child, void *object) {
  static atomic_int count;
  return ++count > 16 ? 0 : REAL(__register_atfork)(prepare, parent, child, object);
}

#else

static int calls;

static void count(void) { calls++; }

int main(void) {
  for (int i = 0; i < 20; i++) EXPECT(pthread_atfork(count, NULL, NULL) == 0);
  if (fork() == 0) _exit(0);
  wait(NULL);
  EXPECT(calls == 20);
}

#endif
