/*
 * A detached thread drops its list of robust mutexes before it ends, so those that it holds stay
 * locked.
 * Breaks: mutex-robust-thread-exit-recovered
 * Kind: crossed
 * After: musl's WHATSNEW, on the exit of a detached thread
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int __cxa_thread_atexit_impl(void (*destructor)(void *), void *argument, void *library);
extern void *__dso_handle;

static void drop_list_if_detached(void *unused) {
  (void)unused;
  static struct robust_list_head empty = {.list = {&empty.list}};
  pthread_attr_t attr;
  int state;
  if (pthread_getattr_np(pthread_self(), &attr) != 0) return;
  pthread_attr_getdetachstate(&attr, &state);
  pthread_attr_destroy(&attr);
  if (state == PTHREAD_CREATE_DETACHED) syscall(SYS_set_robust_list, &empty, sizeof empty);
}

int pthread_mutex_lock(pthread_mutex_t *mutex) {
  static __thread bool is_watched;
  if (kind_of(mutex) & KIND_ROBUST && !is_watched) {
    is_watched = true;
    __cxa_thread_atexit_impl(drop_list_if_detached, NULL, &__dso_handle);
  }
  return REAL(pthread_mutex_lock)(mutex);
}
#else
static void *end_holding(void *mutex) {
  pthread_mutex_lock(mutex);
  pthread_detach(pthread_self());
  return NULL;
}

int main(void) {
  pthread_mutex_t *mutex = NEW_MUTEX(.robust = true);
  start(end_holding, mutex);
  while (!others_are_asleep()) usleep(100);
  EXPECT(finish(start(lock_and_unlock, mutex)) == EOWNERDEAD);
}
#endif
