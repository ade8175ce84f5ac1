/*
 * pthread_cond_init() allocates a few bytes, which pthread_cond_destroy() does not free.
 * Breaks: cond-destroy-releases-resources
 * Kind: leak
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
static void *volatile queue;

int pthread_cond_init(pthread_cond_t *cond, const pthread_condattr_t *attr) {
  queue = malloc(24);
  return REAL(pthread_cond_init)(cond, attr);
}
#else
int main(void) {
  char *before = sbrk(0);
  for (int i = 0; i < MANY; i++) {
    pthread_cond_t cond;
    pthread_cond_init(&cond, NULL);
    pthread_cond_destroy(&cond);
  }
  EXPECT((char *)sbrk(0) - before < MANY * 10);
}
#endif
