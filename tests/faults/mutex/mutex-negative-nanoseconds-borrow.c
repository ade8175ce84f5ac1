/*
 * pthread_mutex_timedlock() does arithmetic on the deadline before it checks it, so negative
 * nanoseconds borrow from the seconds and pass as valid.
 *
 * Breaks: mutex-timedlock-einval-nsec
 * Kind: extreme
 * After: bionic commit c9a659c5
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_mutex_timedlock(pthread_mutex_t *mutex, const struct timespec *deadline) {
  struct timespec time = *deadline;
  if (time.tv_nsec < 0) time = (struct timespec){time.tv_sec - 1, time.tv_nsec + 1000000000};
  return REAL(pthread_mutex_timedlock)(mutex, &time);
}
#else
static void *lock_with_bad_deadline(void *mutex) {
  return AS_RESULT(pthread_mutex_timedlock(mutex, &(struct timespec){time(NULL), -1}));
}

int main(void) {
  pthread_mutex_t *mutex = NEW_MUTEX();
  pthread_mutex_lock(mutex);
  EXPECT(join(start(lock_with_bad_deadline, mutex)) == AS_RESULT(EINVAL));
}
#endif
