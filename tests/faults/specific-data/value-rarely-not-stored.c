/*
 * One pthread_setspecific() in 5,000 stores into a table that is being replaced, and the key keeps
 * its old value.
 *
 * Breaks: getspecific-latest-or-null
 * Kind: rare
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_setspecific(pthread_key_t key, const void *value) {
  return ONE_IN(5000) ? 0 : REAL(pthread_setspecific)(key, value);
}

#else

int main(void) {
  pthread_key_t key;
  pthread_key_create(&key, NULL);
  for (intptr_t value = 1; value <= 100000; value++) {
    EXPECT(pthread_setspecific(key, (void *)value) == 0);
    EXPECT(pthread_getspecific(key) == (void *)value);
  }
}

#endif
