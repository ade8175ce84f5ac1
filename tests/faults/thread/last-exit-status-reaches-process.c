/*
 * The value that the last thread passes to pthread_exit() becomes the exit status of the process.
 *
 * Breaks: exit-last-thread
 * Kind: partial
 * After: bionic commit c4c6e192
 */
#include "../fault.h"

#ifndef WITNESS
static __thread int thread_status;

void pthread_exit(void *value) {
  thread_status = (intptr_t)value;
  REAL(pthread_exit)(value);
  abort();
}

/* The last thread calls exit(0) itself, and this runs after the program's handlers. */
static void replace_status(int status, void *unused) {
  (void)unused;
  if (status != 0 || thread_status == 0) return;
  fflush(NULL);
  _exit(thread_status);
}

__attribute__((constructor)) static void watch_exit(void) { on_exit(replace_status, NULL); }
#else
int main(void) { pthread_exit((void *)7); }
#endif
