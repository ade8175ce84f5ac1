/*
 * A timed writer that is handed the lock, but runs only after its deadline, reports a timeout and
 * keeps the lock.
 * Breaks: rwlock-timeout-meets-unlock
 * Kind: crossed
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_rwlock_timedwrlock(pthread_rwlock_t *lock, const struct timespec *deadline) {
  if (REAL(pthread_rwlock_trywrlock)(lock) == 0) return 0;
  int error = REAL(pthread_rwlock_timedwrlock)(lock, deadline);
  if (error) return error;
  struct timespec now = in_ms(CLOCK_REALTIME, 0);
  bool is_late = now.tv_sec == deadline->tv_sec ? now.tv_nsec >= deadline->tv_nsec : now.tv_sec > deadline->tv_sec;
  return is_late ? ETIMEDOUT : 0;
}
#else
static pthread_rwlock_t lock = PTHREAD_RWLOCK_INITIALIZER;

static void outlast_deadline(int number) {
  (void)number;
  usleep(300000);
}

static void *write_in_time(void *unused) {
  struct timespec deadline = in_ms(CLOCK_REALTIME, 250);
  if (pthread_rwlock_timedwrlock(&lock, &deadline) == 0) pthread_rwlock_unlock(&lock);
  return unused;
}

int main(void) {
  signal(SIGUSR1, outlast_deadline);
  pthread_rwlock_rdlock(&lock);
  pthread_t writer = start_until_asleep(write_in_time, NULL);
  pthread_kill(writer, SIGUSR1);
  pthread_rwlock_unlock(&lock);
  join(writer);
  EXPECT(pthread_rwlock_trywrlock(&lock) == 0);
}
#endif
