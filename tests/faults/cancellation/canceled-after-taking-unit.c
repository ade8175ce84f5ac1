/*
 * sem_wait() acts on a cancellation request that arrives after it has taken a unit, and the unit is
 * lost.
 *
 * Breaks: sem-wait-canceled-takes-nothing
 * Kind: rare
 * After: musl commit b470030f, which describes the race known as glibc bug 12683
 */
#include "../fault.h"

#ifndef WITNESS

int sem_wait(sem_t *sem) {
  int result = REAL(sem_wait)(sem);
  if (result == 0) pthread_testcancel();
  return result;
}

#else

static sem_t sem;
static atomic_int taken;

static void *consume(void *argument) {
  while (sem_wait(&sem) == 0) taken++;
  return argument;
}

int main(void) {
  for (int round = 0; round < 300; round++) {
    alarm(20);
    taken = 0;
    sem_init(&sem, 0, SEM_VALUE_MAX);
    pthread_t thread = start(consume, NULL);
    while (!taken) usleep(50);
    pthread_cancel(thread);
    join(thread);
    int left;
    sem_getvalue(&sem, &left);
    EXPECT(left == SEM_VALUE_MAX - taken);
    sem_destroy(&sem);
  }
}

#endif
