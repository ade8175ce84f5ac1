/*
 * pthread_key_delete() clears the caller's value only, so other threads find their old values under
 * a new key that takes the same place.
 *
 * Breaks: key-create-starts-null
 * Kind: crossed
 * After: musl commit 84d061d5
 */
#include "../fault.h"

#ifndef WITNESS

enum { KEYS = 32 }; /* those that glibc keeps in the thread's descriptor */
static atomic_uint deletions[KEYS];
static __thread struct {
  void *value;
  unsigned deletions;
} last_set[KEYS];

int pthread_setspecific(pthread_key_t key, const void *value) {
  int error = REAL(pthread_setspecific)(key, value);
  if (error || key >= KEYS) return error;
  last_set[key].value = (void *)value;
  last_set[key].deletions = deletions[key];
  return 0;
}

void *pthread_getspecific(pthread_key_t key) {
  if (key < KEYS && last_set[key].deletions != deletions[key]) return last_set[key].value;
  return REAL(pthread_getspecific)(key);
}

int pthread_key_delete(pthread_key_t key) {
  if (key < KEYS) {
    last_set[key].value = NULL;
    deletions[key]++;
  }
  return REAL(pthread_key_delete)(key);
}

#else

static pthread_key_t key;

static void *replace_key(void *argument) {
  pthread_key_delete(key);
  pthread_key_create(&key, NULL);
  return argument;
}

int main(void) {
  pthread_key_create(&key, NULL);
  pthread_setspecific(key, &key);
  join(start(replace_key, NULL));
  EXPECT(pthread_getspecific(key) == NULL);
}

#endif
