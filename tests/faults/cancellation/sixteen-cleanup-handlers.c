/*
 * A thread has room for 16 cleanup handlers. Those that it pushes beyond that do not run when it is
 * canceled or exits.
 *
 * Breaks: cleanup-deep-stack
 * Kind: count
 */
#include "../fault.h"

#ifndef WITNESS

static __thread int depth;

/* What pthread_cleanup_push() and pthread_cleanup_pop() call in C. */
void __pthread_register_cancel(__pthread_unwind_buf_t *handler) {
  if (++depth <= 16) REAL(__pthread_register_cancel)(handler);
}

void __pthread_unregister_cancel(__pthread_unwind_buf_t *handler) {
  if (depth-- <= 16) REAL(__pthread_unregister_cancel)(handler);
}

#else

static int calls;

static void count(void *total) { ++*(int *)total; }

static void *nest(void *levels) {
  pthread_cleanup_push(count, &calls);
  if ((intptr_t)levels > 1) nest((void *)((intptr_t)levels - 1));
  else pause();
  pthread_cleanup_pop(0);
  return NULL;
}

int main(void) {
  pthread_t thread = start(nest, (void *)20);
  pthread_cancel(thread);
  join(thread);
  EXPECT(calls == 20);
}

#endif
