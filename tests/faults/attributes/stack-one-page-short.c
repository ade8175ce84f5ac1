/*
 * A stack of 128 KiB or more is one page smaller than the attributes ask for.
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
  if (size < 128 << 10 || (uintptr_t)base + size != 0)
    return REAL(pthread_create)(thread, attr, routine, argument);
  pthread_attr_t smaller = *attr;
  pthread_attr_setstacksize(&smaller, size - getpagesize());
  return REAL(pthread_create)(thread, &smaller, routine, argument);
}

#else

static void *check(void *argument) {
  pthread_attr_t attr;
  size_t size;
  EXPECT(pthread_getattr_np(pthread_self(), &attr) == 0);
  pthread_attr_getstacksize(&attr, &size);
  EXPECT(size >= 256 << 10);
  return argument;
}

int main(void) {
  pthread_attr_t attr;
  pthread_t thread;
  pthread_attr_init(&attr);
  pthread_attr_setstacksize(&attr, 256 << 10);
  EXPECT(pthread_create(&thread, &attr, check, NULL) == 0);
  join(thread);
}

#endif
