/*
 * When pthread_create() cannot apply the scheduling attributes, it leaves the stack mapped.
 *
 * Breaks: create-failure-leaks-nothing
 * Kind: leak
 * After: glibc bug 19511
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_create(pthread_t *thread, const pthread_attr_t *attr, void *(*routine)(void *),
                   void *argument) {
  int error = REAL(pthread_create)(thread, attr, routine, argument);
  size_t size;
  if (attr && (error == EPERM || error == EINVAL) && pthread_attr_getstacksize(attr, &size) == 0)
    mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK, -1, 0);
  return error;
}

#else
#include "size.h"

static void *nothing(void *argument) { return argument; }

static long mapped_mib(void) { return mapped_pages() * getpagesize() >> 20; }

int main(void) {
  pthread_attr_t attr;
  pthread_attr_init(&attr);
  pthread_attr_setstacksize(&attr, 8 << 20);
  pthread_attr_setinheritsched(&attr, PTHREAD_EXPLICIT_SCHED);
  pthread_attr_setschedpolicy(&attr, SCHED_FIFO);
  pthread_attr_setschedparam(&attr, &(struct sched_param){10});
  pthread_attr_setschedpolicy(&attr, SCHED_OTHER); /* which has no priority 10 */
  long before = mapped_mib();
  pthread_t thread;
  for (int i = 0; i < 50; i++) EXPECT(pthread_create(&thread, &attr, nothing, NULL) != 0);
  EXPECT(mapped_mib() - before < 200);
}

#endif
