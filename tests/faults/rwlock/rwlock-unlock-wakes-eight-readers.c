/*
 * A writer's unlock wakes at most eight readers. The others sleep on until a reader unlocks.
 * Breaks: rwlock-unlock-write
 * Kind: count
 * After: musl b85fec2d
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
/* glibc does not use these. */
#define WAITING_READERS(lock) ((atomic_uint *)&(lock)->__data.__pad3)
#define READ_UNLOCKS(lock) ((atomic_uint *)&(lock)->__data.__pad4)

int pthread_rwlock_rdlock(pthread_rwlock_t *lock) {
  if (!lock->__data.__cur_writer) return REAL(pthread_rwlock_rdlock)(lock);
  unsigned unlocks = *READ_UNLOCKS(lock);
  if (++*WAITING_READERS(lock) > 8) {
    while (*READ_UNLOCKS(lock) == unlocks) futex(READ_UNLOCKS(lock), FUTEX_WAIT, unlocks);
  }
  int error = REAL(pthread_rwlock_rdlock)(lock);
  --*WAITING_READERS(lock);
  return error;
}

int pthread_rwlock_unlock(pthread_rwlock_t *lock) {
  if (!lock->__data.__cur_writer) {
    ++*READ_UNLOCKS(lock);
    if (*WAITING_READERS(lock)) futex(READ_UNLOCKS(lock), FUTEX_WAKE, INT_MAX);
  }
  return REAL(pthread_rwlock_unlock)(lock);
}
#else
enum { READERS = 12 };
static pthread_rwlock_t lock = PTHREAD_RWLOCK_INITIALIZER;
static pthread_barrier_t all_reading;

static void *read_together(void *unused) {
  pthread_rwlock_rdlock(&lock);
  pthread_barrier_wait(&all_reading);
  pthread_rwlock_unlock(&lock);
  return unused;
}

int main(void) {
  pthread_t readers[READERS];
  pthread_barrier_init(&all_reading, NULL, READERS);
  pthread_rwlock_wrlock(&lock);
  for (int i = 0; i < READERS; i++) readers[i] = start_until_asleep(read_together, NULL);
  pthread_rwlock_unlock(&lock);
  for (int i = 0; i < READERS; i++) finish(readers[i]);
}
#endif
