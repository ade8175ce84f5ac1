/*
 * pthread_equal() compares only the low 32 bits of two IDs.
 *
 * Breaks: equal-compares-ids
 * Kind: extreme
 */
#define __NO_INLINE__ 1 /* or <pthread.h> defines the function itself */
#include "../fault.h"

#ifndef WITNESS

int pthread_equal(pthread_t first, pthread_t second) { return (uint32_t)first == (uint32_t)second; }

#else

static void *nothing(void *argument) { return argument; }

int main(void) {
  const size_t apart = 1UL << 32, size = 256 << 10;
  char *area = mmap(NULL, apart + size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  pthread_t threads[2];
  pthread_attr_t attr;
  pthread_attr_init(&attr);
  for (int i = 0; i < 2; i++) {
    EXPECT(mprotect(area + i * apart, size, PROT_READ | PROT_WRITE) == 0);
    pthread_attr_setstack(&attr, area + i * apart, size);
    EXPECT(pthread_create(&threads[i], &attr, nothing, NULL) == 0);
  }
  EXPECT(!pthread_equal(threads[0], threads[1]));
}

#endif
