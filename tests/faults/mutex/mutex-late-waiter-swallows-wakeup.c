/*
 * A timed waiter that gets the mutex after its deadline gives it up without waking the next
 * waiter, and reports a timeout.
 *
 * Breaks: mutex-timedlock-unlock-at-deadline
 * Kind: crossed
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS

int pthread_mutex_timedlock(pthread_mutex_t *mutex, const struct timespec *deadline) {
  bool must_wait = (kind_of(mutex) & ~KIND_SHARED) == 0 && mutex->__data.__lock != 0;
  int error = REAL(pthread_mutex_timedlock)(mutex, deadline);
  struct timespec now = in_ms(CLOCK_REALTIME, 0);
  bool is_late = now.tv_sec > deadline->tv_sec || (now.tv_sec == deadline->tv_sec && now.tv_nsec > deadline->tv_nsec);
  if (error || !must_wait || !is_late) return error;
  __atomic_store_n(&mutex->__data.__lock, 1, __ATOMIC_RELAXED);
  pthread_mutex_unlock(mutex);
  return ETIMEDOUT;
}

#else

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;

static void *wait_briefly(void *unused) {
  struct timespec deadline = in_ms(CLOCK_REALTIME, 30);
  if (pthread_mutex_timedlock(&mutex, &deadline) == 0) pthread_mutex_unlock(&mutex);
  return unused;
}

int main(void) {
  use_one_processor();
  EXPECT(pthread_setschedparam(pthread_self(), SCHED_FIFO, &(struct sched_param){10}) == 0);
  pthread_mutex_lock(&mutex);
  start_until_asleep(wait_briefly, NULL);
  pthread_t patient = start_until_asleep(lock_and_unlock, &mutex);
  pthread_mutex_unlock(&mutex);
  for (clock_t began = clock(); clock() - began < CLOCKS_PER_SEC / 25;) continue;
  finish(patient);
}

#endif
