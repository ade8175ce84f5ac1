/*
 * A guard size that is not a whole number of pages is rounded down, so a size of 1 gives no guard.
 *
 * Breaks: attr-guardsize-protects
 * Kind: extreme
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_create(pthread_t *thread, const pthread_attr_t *attr, void *(*routine)(void *),
                   void *argument) {
  if (!attr) return REAL(pthread_create)(thread, attr, routine, argument);
  size_t guard;
  pthread_attr_t rounded = *attr;
  pthread_attr_getguardsize(attr, &guard);
  pthread_attr_setguardsize(&rounded, guard - guard % getpagesize());
  return REAL(pthread_create)(thread, &rounded, routine, argument);
}

#else

static void *check(void *argument) {
  pthread_attr_t attr;
  size_t guard;
  EXPECT(pthread_getattr_np(pthread_self(), &attr) == 0);
  pthread_attr_getguardsize(&attr, &guard);
  EXPECT(guard >= 1);
  return argument;
}

int main(void) {
  pthread_attr_t attr;
  pthread_t thread;
  pthread_attr_init(&attr);
  pthread_attr_setguardsize(&attr, 1);
  EXPECT(pthread_create(&thread, &attr, check, NULL) == 0);
  join(thread);
}

#endif
