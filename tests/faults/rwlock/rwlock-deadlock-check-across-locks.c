/*
 * The check for an upgrade has one count of read locks for each thread, so a reader of one lock
 * gets EDEADLK when it asks to write another that is being read.
 * Breaks: rwlock-locks-independent
 * Kind: shared-state
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
static __thread unsigned read_locks __attribute__((tls_model("initial-exec")));

int pthread_rwlock_rdlock(pthread_rwlock_t *lock) {
  int error = REAL(pthread_rwlock_rdlock)(lock);
  read_locks += !error;
  return error;
}

int pthread_rwlock_unlock(pthread_rwlock_t *lock) {
  if (read_locks && !lock->__data.__cur_writer) read_locks--;
  return REAL(pthread_rwlock_unlock)(lock);
}

int pthread_rwlock_wrlock(pthread_rwlock_t *lock) {
  bool is_read = !lock->__data.__cur_writer && lock->__data.__readers >= RWLOCK_READER;
  return read_locks && is_read ? EDEADLK : REAL(pthread_rwlock_wrlock)(lock);
}
#else
static pthread_rwlock_t outer = PTHREAD_RWLOCK_INITIALIZER, inner = PTHREAD_RWLOCK_INITIALIZER;

static void *read_then_write(void *unused) {
  pthread_rwlock_rdlock(&outer);
  EXPECT(pthread_rwlock_wrlock(&inner) == 0);
  return unused;
}

int main(void) {
  pthread_rwlock_rdlock(&inner);
  pthread_t writer = start_until_asleep(read_then_write, NULL);
  pthread_rwlock_unlock(&inner);
  finish(writer);
}
#endif
