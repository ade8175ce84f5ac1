/*
 * One sem_post() in 5,000 goes by a stale count of waiters: it adds its unit and wakes nobody.
 *
 * Breaks: sem-post-wakes-one
 * Kind: rare
 * After: musl commit 159d1f6c
 */
#include "../fault.h"

#ifndef WITNESS

int sem_post(sem_t *sem) {
  atomic_uint *value = (atomic_uint *)sem;
  if (!ONE_IN(5000) || *value == SEM_VALUE_MAX) return REAL(sem_post)(sem);
  ++*value;
  return 0;
}

#else

enum { ROUNDS = 100000 };
static sem_t ping, pong;

static void *answer(void *argument) {
  for (int round = 0; round < ROUNDS; round++) {
    sem_wait(&ping);
    sem_post(&pong);
  }
  return argument;
}

int main(void) {
  sem_init(&ping, 0, 0);
  sem_init(&pong, 0, 0);
  pthread_t thread = start(answer, NULL);
  for (int round = 0; round < ROUNDS; round++) {
    alarm(3);
    sem_post(&ping);
    sem_wait(&pong);
  }
  join(thread);
}

#endif
