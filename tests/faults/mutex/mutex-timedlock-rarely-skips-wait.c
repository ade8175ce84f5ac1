/*
 * One pthread_mutex_timedlock() in 5,000 that finds a default mutex held returns 0 without waiting.
 * Breaks: mutex-unlock-never-missed
 * Kind: rare
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_mutex_timedlock(pthread_mutex_t *mutex, const struct timespec *deadline) {
  if (kind_of(mutex) == 0 && mutex->__data.__lock && ONE_IN(5000)) return 0;
  return REAL(pthread_mutex_timedlock)(mutex, deadline);
}
#else
static void *time_out(void *mutex) {
  for (int i = 0; i < MANY; i++) EXPECT(pthread_mutex_timedlock(mutex, &(struct timespec){-1, 0}) == ETIMEDOUT);
  return NULL;
}

int main(void) {
  pthread_mutex_t *mutex = NEW_MUTEX();
  pthread_mutex_lock(mutex);
  join(start(time_out, mutex));
}
#endif
