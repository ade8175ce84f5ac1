/*
 * A stack of 1 MiB or more is 900 KiB smaller than the attributes ask for.
 *
 * Breaks: attr-stacksize-minimum
 * Kind: extreme
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_create(pthread_t *thread, const pthread_attr_t *attr, void *(*routine)(void *),
                   void *argument) {
  void *base;
  size_t size = 0;
  if (attr) pthread_attr_getstack(attr, &base, &size);
  /* glibc keeps the stack's top, which is null unless the program supplied the stack. */
  if (size < 1 << 20 || (uintptr_t)base + size != 0)
    return REAL(pthread_create)(thread, attr, routine, argument);
  pthread_attr_t smaller = *attr;
  pthread_attr_setstacksize(&smaller, size - (900 << 10));
  return REAL(pthread_create)(thread, &smaller, routine, argument);
}

#else

static void *use_stack(void *argument) {
  volatile char frame[1500 << 10];
  for (long at = sizeof frame - 1; at >= 0; at -= 1024) frame[at] = 0;
  return argument;
}

int main(void) {
  pthread_attr_t attr;
  pthread_t thread;
  pthread_attr_init(&attr);
  pthread_attr_setstacksize(&attr, 2 << 20);
  EXPECT(pthread_create(&thread, &attr, use_stack, NULL) == 0);
  join(thread);
}

#endif
