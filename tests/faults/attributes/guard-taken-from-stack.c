/*
 * The guard area is taken out of the stack size, not added to it.
 *
 * Breaks: attr-stacksize-minimum
 * Kind: crossed
 * After: glibc bug 22637
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_create(pthread_t *thread, const pthread_attr_t *attr, void *(*routine)(void *),
                   void *argument) {
  void *base;
  size_t size = 0, guard = 0;
  if (attr) pthread_attr_getstack(attr, &base, &size);
  if (attr) pthread_attr_getguardsize(attr, &guard);
  /* glibc keeps the stack's top, which is null unless the program supplied the stack. */
  if (size <= guard || (uintptr_t)base + size != 0)
    return REAL(pthread_create)(thread, attr, routine, argument);
  pthread_attr_t smaller = *attr;
  if (pthread_attr_setstacksize(&smaller, size - guard) != 0)
    pthread_attr_setstacksize(&smaller, PTHREAD_STACK_MIN);
  return REAL(pthread_create)(thread, &smaller, routine, argument);
}

#else

static void *use_stack(void *argument) {
  volatile char frame[400 << 10];
  for (long at = sizeof frame - 1; at >= 0; at -= 1024) frame[at] = 0;
  return argument;
}

int main(void) {
  pthread_attr_t attr;
  pthread_t thread;
  pthread_attr_init(&attr);
  pthread_attr_setstacksize(&attr, 512 << 10);
  pthread_attr_setguardsize(&attr, 256 << 10);
  EXPECT(pthread_create(&thread, &attr, use_stack, NULL) == 0);
  join(thread);
}

#endif
