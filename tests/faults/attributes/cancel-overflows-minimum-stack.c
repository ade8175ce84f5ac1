/*
 * Acting on a cancellation request needs more stack than a thread of PTHREAD_STACK_MIN bytes has.
 *
 * Breaks: attr-stacksize-min-usable
 * Kind: extreme
 * After: glibc bug 22636
 */
#include "../fault.h"
#include "../thread/trampoline.h"

#ifndef WITNESS

static __thread bool exiting;

void pthread_exit(void *status) {
  exiting = true;
  REAL(pthread_exit)(status);
  abort();
}

static void finish_unwinding(void *unused) {
  (void)unused;
  if (exiting) return;
  volatile char frame[PTHREAD_STACK_MIN];
  for (long at = sizeof frame - 1; at >= 0; at -= 256) frame[at] = 0;
}

static void *begin(void *shared) {
  struct task task = take_task(shared);
  pthread_cleanup_push(finish_unwinding, NULL);
  task.argument = task.routine(task.argument);
  pthread_cleanup_pop(0);
  return task.argument;
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attr, void *(*routine)(void *),
                   void *argument) {
  return create_through(begin, thread, attr, routine, argument);
}

#else

static void *idle(void *argument) {
  pause();
  return argument;
}

int main(void) {
  pthread_attr_t attr;
  pthread_t thread;
  pthread_attr_init(&attr);
  EXPECT(pthread_attr_setstacksize(&attr, PTHREAD_STACK_MIN) == 0);
  EXPECT(pthread_create(&thread, &attr, idle, NULL) == 0);
  pthread_cancel(thread);
  EXPECT(join(thread) == PTHREAD_CANCELED);
}

#endif
