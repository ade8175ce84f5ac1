/*
 * One pthread_rwlock_wrlock() in 20 that finds two or more readers joins them.
 * Breaks: rwlock-mutual-exclusion
 * Kind: rare
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_rwlock_wrlock(pthread_rwlock_t *lock) {
  bool joins = lock->__data.__readers >= 2 * RWLOCK_READER && ONE_IN(20);
  return joins ? REAL(pthread_rwlock_rdlock)(lock) : REAL(pthread_rwlock_wrlock)(lock);
}
#else
static pthread_rwlock_t lock = PTHREAD_RWLOCK_INITIALIZER;
static atomic_bool is_read;

static void *write_once(void *unused) {
  pthread_rwlock_wrlock(&lock);
  EXPECT(!is_read);
  pthread_rwlock_unlock(&lock);
  return unused;
}

int main(void) {
  for (int i = 0; i < 400; i++) {
    for (int held = 0; held < 2; held++) pthread_rwlock_rdlock(&lock);
    is_read = true;
    pthread_t writer = start_until_asleep(write_once, NULL);
    is_read = false;
    for (int held = 0; held < 2; held++) pthread_rwlock_unlock(&lock);
    join(writer);
  }
}
#endif
