/*
 * Only the first pthread_create() marks the process as threaded, and fork() clears the mark in the
 * child. If that child creates threads, its default mutexes make nobody wait.
 *
 * Breaks: mutex-lock-in-forked-child
 * Kind: setup
 * After: OpenBSD 5.2 changelog, 2012-02-16, on __isthreaded
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
static atomic_bool has_created, has_lost_mark;

int pthread_create(pthread_t *thread, const pthread_attr_t *attr, void *(*routine)(void *), void *argument) {
  has_created = true;
  return REAL(pthread_create)(thread, attr, routine, argument);
}

pid_t fork(void) {
  pid_t child = REAL(fork)();
  if (child == 0) has_lost_mark = has_created;
  return child;
}

int pthread_mutex_lock(pthread_mutex_t *mutex) {
  if (!has_lost_mark || kind_of(mutex) != PTHREAD_MUTEX_DEFAULT) return REAL(pthread_mutex_lock)(mutex);
  if (pthread_mutex_trylock(mutex) == EBUSY) mutex->__data.__nusers++;
  return 0;
}
#else
static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static atomic_bool has_entered;

static void *enter(void *unused) {
  pthread_mutex_lock(&mutex);
  has_entered = true;
  pthread_mutex_unlock(&mutex);
  return unused;
}

int main(void) {
  join(start(lock_and_unlock, &mutex));
  if (fork() == 0) {
    pthread_mutex_lock(&mutex);
    start_until_asleep(enter, NULL);
    _exit(has_entered);
  }
  int status;
  EXPECT(wait(&status) > 0 && status == 0);
}
#endif
