/*
 * An exiting thread looks for values only in the first block of 32 keys, and calls no destructor
 * for the others.
 *
 * Breaks: key-destructor-runs
 * Kind: count
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_key_create(pthread_key_t *key, void (*destructor)(void *)) {
  static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
  pthread_mutex_lock(&lock);
  int error = REAL(pthread_key_create)(key, destructor);
  if (!error && *key >= 32) {
    pthread_key_delete(*key);
    error = REAL(pthread_key_create)(key, NULL);
  }
  pthread_mutex_unlock(&lock);
  return error;
}

#else

static int calls;

static void count(void *total) { ++*(int *)total; }

static void *use_keys(void *argument) {
  for (int i = 0; i < 40; i++) {
    pthread_key_t key;
    EXPECT(pthread_key_create(&key, count) == 0 && pthread_setspecific(key, &calls) == 0);
  }
  return argument;
}

int main(void) {
  join(start(use_keys, NULL));
  EXPECT(calls == 40);
}

#endif
