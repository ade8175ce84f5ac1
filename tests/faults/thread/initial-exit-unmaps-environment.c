/*
 * When the initial thread calls pthread_exit(), the environment is unmapped with its stack, so
 * getenv() crashes the threads that remain.
 *
 * Breaks: exit-initial-thread
 * Kind: after-release
 * After: bionic commit 877ec6d9
 */
#include "../fault.h"

#ifndef WITNESS
static char **on_stack;

__attribute__((constructor)) static void find_environment(void) { on_stack = environ; }

/* The thread still runs on those pages, so others that cannot be read stand in for them. */
static void unmap_environment(void *unused) {
  (void)unused;
  if (environ == on_stack) environ = mmap(NULL, 4096, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
}

void pthread_exit(void *value) {
  pthread_key_t at_end;
  if (gettid() == getpid() && pthread_key_create(&at_end, unmap_environment) == 0) {
    pthread_setspecific(at_end, &on_stack);
  }
  REAL(pthread_exit)(value);
  abort();
}
#else
static pthread_t initial;

static void *outlive(void *unused) {
  join(initial);
  EXPECT(!getenv("NO_SUCH_VARIABLE"));
  return unused;
}

int main(void) {
  initial = pthread_self();
  start(outlive, NULL);
  pthread_exit(NULL);
}
#endif
