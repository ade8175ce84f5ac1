/*
 * A process-shared semaphore's waiters are found by the address that sem_init() was given, so a
 * post through another mapping adds its unit and wakes nobody.
 *
 * Breaks: sem-init-other-mapping
 * Kind: setup
 */
#include "../fault.h"

#ifndef WITNESS

/* In a word of the semaphore that glibc does not use. It is null in a named one. */
#define HOME(sem) ((sem_t **)(sem))[2]

int sem_init(sem_t *sem, int shared, unsigned value) {
  HOME(sem) = sem;
  return REAL(sem_init)(sem, shared, value);
}

int sem_post(sem_t *sem) {
  atomic_uint *value = (atomic_uint *)sem;
  if (!HOME(sem) || HOME(sem) == sem || *value == SEM_VALUE_MAX) return REAL(sem_post)(sem);
  ++*value;
  return 0;
}

#else

static void *wait_once(void *sem) {
  sem_wait(sem);
  return NULL;
}

int main(void) {
  int file = memfd_create("semaphore", 0);
  EXPECT(ftruncate(file, sizeof(sem_t)) == 0);
  sem_t *sem = mmap(NULL, sizeof *sem, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  sem_t *alias = mmap(NULL, sizeof *sem, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  sem_init(sem, 1, 0);
  pthread_t thread = start_until_asleep(wait_once, sem);
  alarm(3);
  sem_post(alias);
  join(thread);
}

#endif
