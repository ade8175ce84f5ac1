/*
 * pthread_mutex_init() ignores PTHREAD_PRIO_INHERIT for an error-checking mutex.
 * Breaks: mutex-inherit-raises-owner
 * Kind: crossed
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_mutex_init(pthread_mutex_t *mutex, const pthread_mutexattr_t *attr) {
  int error = REAL(pthread_mutex_init)(mutex, attr);
  if (!error && kind_of(mutex) == (PTHREAD_MUTEX_ERRORCHECK | KIND_INHERIT)) mutex->__data.__kind &= ~KIND_INHERIT;
  return error;
}
#else
static void *lock_at_priority_10(void *mutex) {
  EXPECT(pthread_setschedparam(pthread_self(), SCHED_FIFO, &(struct sched_param){10}) == 0);
  return lock_and_unlock(mutex);
}

/* Field 18 of stat is the running priority, as -1 less the real-time one. */
static int running_priority(void) {
  char text[512] = "";
  EXPECT(read(open("/proc/thread-self/stat", O_RDONLY), text, sizeof text - 1) > 0);
  char *field = strrchr(text, ')');
  for (int number = 2; number < 18; number++) field = strchr(field + 1, ' ');
  return -1 - atoi(field);
}

int main(void) {
  pthread_mutex_t *mutex = NEW_MUTEX(.type = PTHREAD_MUTEX_ERRORCHECK, .protocol = PTHREAD_PRIO_INHERIT);
  pthread_mutex_lock(mutex);
  start_until_asleep(lock_at_priority_10, mutex);
  EXPECT(running_priority() == 10);
}
#endif
