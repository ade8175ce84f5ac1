/*
 * One sem_wait() in 5,000 lowers the value without seeing that it was zero, and goes ahead. The
 * next post only makes up for it.
 *
 * Breaks: sem-wait-excludes
 * Kind: rare
 */
#include "../fault.h"

#ifndef WITNESS

/* How far the value is below zero, in a word of the semaphore that glibc does not use. */
#define DEBT(sem) ((atomic_uint *)(sem) + 4)

int sem_init(sem_t *sem, int shared, unsigned value) {
  *DEBT(sem) = 0;
  return REAL(sem_init)(sem, shared, value);
}

int sem_wait(sem_t *sem) {
  if (!ONE_IN(5000) || *(atomic_uint *)sem > 0) return REAL(sem_wait)(sem);
  ++*DEBT(sem);
  return 0;
}

int sem_post(sem_t *sem) {
  for (unsigned debt = *DEBT(sem); debt > 0;)
    if (atomic_compare_exchange_weak(DEBT(sem), &debt, debt - 1)) return 0;
  return REAL(sem_post)(sem);
}

#else

enum { ROUNDS = 100000 };
static sem_t turn[2];
static atomic_int holder;

/* Two threads pass one unit to and fro, so that most waits find zero. */
static void *take_turns(void *argument) {
  int side = (intptr_t)argument;
  for (int round = 0; round < ROUNDS; round++) {
    alarm(20);
    sem_wait(&turn[side]);
    EXPECT(holder == side);
    holder = !side;
    sem_post(&turn[!side]);
  }
  return NULL;
}

int main(void) {
  sem_init(&turn[0], 0, 1);
  sem_init(&turn[1], 0, 0);
  pthread_t thread = start(take_turns, (void *)1);
  take_turns((void *)0);
  join(thread);
}

#endif
