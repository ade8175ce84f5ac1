/*
 * One pthread_key_create() in 5,000 does not see that the latest key was taken, and gives it out
 * again.
 *
 * Breaks: key-create-distinct
 * Kind: rare
 */
#include "../fault.h"

#ifndef WITNESS

static const pthread_key_t NONE = -1;
static _Atomic pthread_key_t latest = NONE;

int pthread_key_create(pthread_key_t *key, void (*destructor)(void *)) {
  if (ONE_IN(5000) && (*key = latest) != NONE) return 0;
  int error = REAL(pthread_key_create)(key, destructor);
  if (!error) latest = *key;
  return error;
}

int pthread_key_delete(pthread_key_t key) {
  atomic_compare_exchange_strong(&latest, &(pthread_key_t){key}, NONE);
  return REAL(pthread_key_delete)(key);
}

#else

int main(void) {
  for (int round = 0; round < 100000; round++) {
    pthread_key_t first, second;
    EXPECT(pthread_key_create(&first, NULL) == 0 && pthread_key_create(&second, NULL) == 0);
    pthread_setspecific(first, &first);
    EXPECT(pthread_getspecific(second) == NULL);
    pthread_key_delete(first);
    pthread_key_delete(second);
  }
}

#endif
