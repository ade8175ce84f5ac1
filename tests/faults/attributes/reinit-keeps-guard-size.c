/*
 * pthread_attr_init() on a destroyed attributes object resets everything but the guard size.
 *
 * Breaks: attr-init-after-destroy
 * Kind: partial
 */
#include "../fault.h"

#ifndef WITNESS

/* A mark in the last word of the object, which glibc does not use. */
static const uint64_t DESTROYED = 0xdead0a77dead0a77;
#define MARK(attr) ((attr)->__size + sizeof *(attr) - sizeof DESTROYED)

int pthread_attr_destroy(pthread_attr_t *attr) {
  int error = REAL(pthread_attr_destroy)(attr);
  memcpy(MARK(attr), &DESTROYED, sizeof DESTROYED);
  return error;
}

int pthread_attr_init(pthread_attr_t *attr) {
  if (memcmp(MARK(attr), &DESTROYED, sizeof DESTROYED) != 0) return REAL(pthread_attr_init)(attr);
  size_t guard;
  pthread_attr_getguardsize(attr, &guard);
  REAL(pthread_attr_init)(attr);
  return pthread_attr_setguardsize(attr, guard);
}

#else

int main(void) {
  pthread_attr_t attr;
  size_t first, second;
  pthread_attr_init(&attr);
  pthread_attr_getguardsize(&attr, &first);
  pthread_attr_setguardsize(&attr, first + 8192);
  pthread_attr_destroy(&attr);
  pthread_attr_init(&attr);
  pthread_attr_getguardsize(&attr, &second);
  EXPECT(second == first);
}

#endif
