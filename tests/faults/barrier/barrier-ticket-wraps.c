/*
 * The serial thread is the one whose 16-bit ticket is a multiple of the count, so unless that is a
 * power of two, a round has two when the ticket wraps.
 * Breaks: barrier-wait-serial-thread
 * Kind: count
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_barrier_init(pthread_barrier_t *barrier, const pthread_barrierattr_t *attr, unsigned count) {
  ((struct barrier *)barrier)->spare = 0;
  return REAL(pthread_barrier_init)(barrier, attr, count);
}

int pthread_barrier_wait(pthread_barrier_t *barrier) {
  struct barrier *inner = (struct barrier *)barrier;
  bool is_serial = (uint16_t)inner->spare++ % inner->count == 0;
  REAL(pthread_barrier_wait)(barrier);
  return is_serial ? PTHREAD_BARRIER_SERIAL_THREAD : 0;
}
#else
enum { ROUNDS = 22000 };
static pthread_barrier_t barrier;
static atomic_int serials[ROUNDS];

static void *count_serials(void *unused) {
  for (int i = 0; i < ROUNDS; i++) serials[i] += pthread_barrier_wait(&barrier) != 0;
  return unused;
}

int main(void) {
  use_one_processor();
  pthread_barrier_init(&barrier, NULL, 3);
  run_threads(3, count_serials);
  for (int i = 0; i < ROUNDS; i++) EXPECT(serials[i] == 1);
}
#endif
