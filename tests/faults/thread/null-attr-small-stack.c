/*
 * With null attributes, pthread_create() gives a stack of 128 KiB, not the default size that a new
 * attributes object reports.
 *
 * Breaks: create-null-attr
 * Kind: partial
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_create(pthread_t *thread, const pthread_attr_t *attr, void *(*routine)(void *),
                   void *argument) {
  if (attr) return REAL(pthread_create)(thread, attr, routine, argument);
  pthread_attr_t small;
  pthread_attr_init(&small);
  pthread_attr_setstacksize(&small, 128 << 10);
  int error = REAL(pthread_create)(thread, &small, routine, argument);
  pthread_attr_destroy(&small);
  return error;
}

#else

static void *stack_size(void *size) {
  pthread_attr_t attr;
  EXPECT(pthread_getattr_np(pthread_self(), &attr) == 0);
  pthread_attr_getstacksize(&attr, size);
  return NULL;
}

int main(void) {
  pthread_attr_t attr;
  size_t promised, given;
  pthread_attr_init(&attr);
  pthread_attr_getstacksize(&attr, &promised);
  join(start(stack_size, &given));
  EXPECT(given >= promised);
}

#endif
