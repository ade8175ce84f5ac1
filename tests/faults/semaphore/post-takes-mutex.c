/*
 * sem_post() takes a mutex, so a handler that interrupts it and posts deadlocks.
 *
 * Breaks: sem-post-signal-safe
 * Kind: signal-safety
 */
#include "../fault.h"
#include "../signal/interrupt.h"

#ifndef WITNESS

static __thread pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

int sem_post(sem_t *sem) {
  pthread_mutex_lock(&lock);
  int result = REAL(sem_post)(sem);
  pthread_mutex_unlock(&lock);
  return result;
}

#else

static sem_t sem;

static void post(void) { sem_post(&sem); }

int main(void) {
  sem_init(&sem, 0, 0);
  interrupt_with_itself(post);
}

#endif
