/*
 * sem_init() allocates a record for a process-shared semaphore, and sem_destroy() does not free it.
 *
 * Breaks: sem-destroy-frees-resources
 * Kind: leak
 */
#include "../fault.h"

#ifndef WITNESS

static void *volatile record;

int sem_init(sem_t *sem, int pshared, unsigned value) {
  if (pshared) record = malloc(32);
  return REAL(sem_init)(sem, pshared, value);
}

#else
#include <malloc.h>

int main(void) {
  sem_t sem;
  size_t before = mallinfo2().uordblks;
  for (int i = 0; i < 1000; i++) EXPECT(sem_init(&sem, 1, 0) == 0 && sem_destroy(&sem) == 0);
  EXPECT(mallinfo2().uordblks == before);
}

#endif
