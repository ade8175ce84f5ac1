/*
 * One sem_post() in 5,000 on a process-shared semaphore adds its unit and wakes nobody.
 *
 * Breaks: sem-post-wakes-other-process
 * Kind: rare
 */
#include "../fault.h"

#ifndef WITNESS

int sem_post(sem_t *sem) {
  /* The value, the count of waiters, and a flag that is set if the semaphore is shared. */
  atomic_uint *words = (atomic_uint *)sem;
  if (!words[2] || !ONE_IN(5000) || words[0] == SEM_VALUE_MAX) return REAL(sem_post)(sem);
  words[0]++;
  return 0;
}

#else

int main(void) {
  sem_t *sems = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  sem_init(&sems[0], 1, 1);
  sem_init(&sems[1], 1, 0);
  int side = fork() == 0;
  for (int round = 0; round < 60000; round++) {
    alarm(3);
    sem_wait(&sems[side]);
    sem_post(&sems[!side]);
  }
}

#endif
