/*
 * pthread_key_create() gives out 5,000 keys, where PTHREAD_KEYS_MAX is 1,024.
 *
 * Breaks: key-create-eagain
 * Kind: extreme
 */
#include "../fault.h"

#ifndef WITNESS

/* A thread's values for the keys beyond glibc's are in a table, which takes one of glibc's. */
enum { EXTRA = 5000 - (PTHREAD_KEYS_MAX - 1) };
static pthread_key_t table_key;
static atomic_bool in_use[EXTRA];
static void (*destructors[EXTRA])(void *);
static unsigned generations[EXTRA];

struct slot {
  void *value;
  unsigned generation;
};

static bool is_extra(pthread_key_t key) { return key - PTHREAD_KEYS_MAX < EXTRA; }

void *pthread_getspecific(pthread_key_t key) {
  if (!is_extra(key)) return REAL(pthread_getspecific)(key);
  struct slot *table = REAL(pthread_getspecific)(table_key);
  unsigned at = key - PTHREAD_KEYS_MAX;
  return table && table[at].generation == generations[at] ? table[at].value : NULL;
}

int pthread_setspecific(pthread_key_t key, const void *value) {
  if (!is_extra(key)) return REAL(pthread_setspecific)(key, value);
  struct slot *table = REAL(pthread_getspecific)(table_key);
  if (!table && !(table = calloc(EXTRA, sizeof *table))) return ENOMEM;
  unsigned at = key - PTHREAD_KEYS_MAX;
  table[at] = (struct slot){(void *)value, generations[at]};
  return REAL(pthread_setspecific)(table_key, table);
}

static void destroy_table(void *table) {
  for (struct slot *slots = table, *slot = slots; slot < slots + EXTRA; slot++)
    if (slot->value && slot->generation == generations[slot - slots] && destructors[slot - slots])
      destructors[slot - slots](slot->value);
  free(table);
}

__attribute__((constructor)) static void create_table_key(void) {
  REAL(pthread_key_create)(&table_key, destroy_table);
}

int pthread_key_create(pthread_key_t *key, void (*destructor)(void *)) {
  int error = REAL(pthread_key_create)(key, destructor);
  for (unsigned at = 0; error == EAGAIN && at < EXTRA; at++) {
    if (atomic_exchange(&in_use[at], true)) continue;
    destructors[at] = destructor;
    *key = PTHREAD_KEYS_MAX + at;
    return 0;
  }
  return error;
}

int pthread_key_delete(pthread_key_t key) {
  if (!is_extra(key)) return REAL(pthread_key_delete)(key);
  generations[key - PTHREAD_KEYS_MAX]++;
  return atomic_exchange(&in_use[key - PTHREAD_KEYS_MAX], false) ? 0 : EINVAL;
}

#else

int main(void) {
  pthread_key_t key;
  for (int keys = 1; pthread_key_create(&key, NULL) == 0; keys++) EXPECT(keys <= PTHREAD_KEYS_MAX);
}

#endif
