/*
 * The unrounded guard size is kept in one variable for all attributes objects, so each object whose
 * size was set reports the size that was set last in any.
 *
 * Breaks: attr-guardsize-unrounded
 * Kind: shared-state
 */
#include "../fault.h"

#ifndef WITNESS

static _Atomic size_t unrounded;

/* The last byte of the object, which glibc clears and does not use. */
#define WAS_SET(attr) (attr)->__size[sizeof *(attr) - 1]

int pthread_attr_setguardsize(pthread_attr_t *attr, size_t size) {
  unrounded = size;
  WAS_SET(attr) = true;
  return REAL(pthread_attr_setguardsize)(attr, size);
}

int pthread_attr_getguardsize(const pthread_attr_t *attr, size_t *size) {
  if (!WAS_SET(attr)) return REAL(pthread_attr_getguardsize)(attr, size);
  *size = unrounded;
  return 0;
}

#else

int main(void) {
  pthread_attr_t first, second;
  size_t size;
  pthread_attr_init(&first);
  pthread_attr_init(&second);
  pthread_attr_setguardsize(&first, 5000);
  pthread_attr_setguardsize(&second, 9000);
  pthread_attr_getguardsize(&first, &size);
  EXPECT(size == 5000);
}

#endif
