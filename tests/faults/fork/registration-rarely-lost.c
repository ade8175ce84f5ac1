/*
 * One pthread_atfork() in 5,000 reports success although its handlers were overwritten.
 *
 * Breaks: atfork-concurrent-registration
 * Kind: rare
 */
#include "../fault.h"

#ifndef WITNESS

typedef void handler(void);

/* What pthread_atfork() calls. */
int __register_atfork(handler *prepare, handler *parent, handler *child, void *object) {
  return ONE_IN(5000) ? 0 : REAL(__register_atfork)(prepare, parent, child, object);
}

#else

static int calls;

static void count(void) { calls++; }

int main(void) {
  for (int i = 0; i < 100000; i++) EXPECT(pthread_atfork(count, NULL, NULL) == 0);
  if (fork() == 0) _exit(0);
  wait(NULL);
  EXPECT(calls == 100000);
}

#endif
