/*
 * pthread_barrier_wait() on a process-shared barrier acts on a cancel request, as it would if it
 * were built on a condition variable.
 * Breaks: barrier-wait-not-cancellation-point
 * Kind: crossed
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_barrier_wait(pthread_barrier_t *barrier) {
  bool is_shared = ((struct barrier *)barrier)->shared;
  if (is_shared) pthread_testcancel();
  int result = REAL(pthread_barrier_wait)(barrier);
  if (is_shared) pthread_testcancel();
  return result;
}
#else
static void *wait_while_canceled(void *barrier) {
  pthread_cancel(pthread_self());
  pthread_barrier_wait(barrier);
  return NULL;
}

int main(void) {
  pthread_barrier_t *barrier = new_shared_page();
  pthread_barrierattr_t attr;
  pthread_barrierattr_init(&attr);
  pthread_barrierattr_setpshared(&attr, PTHREAD_PROCESS_SHARED);
  pthread_barrier_init(barrier, &attr, 1);
  EXPECT(join(start(wait_while_canceled, barrier)) == NULL);
}
#endif
