/*
 * One pthread_mutex_unlock() in 5,000 frees a default mutex without waking the thread that waits
 * for it.
 * Breaks: mutex-unlock-never-missed
 * Kind: rare
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_mutex_unlock(pthread_mutex_t *mutex) {
  if (kind_of(mutex) != 0 || !ONE_IN(5000)) return REAL(pthread_mutex_unlock)(mutex);
  mutex->__data.__owner = 0;
  mutex->__data.__nusers--;
  __atomic_store_n(&mutex->__data.__lock, 0, __ATOMIC_RELEASE);
  return 0;
}
#else
static pthread_mutex_t *ring[3];
static pthread_barrier_t ready;

/* Hand over hand around the ring, so that each thread keeps waiting for the other. */
static void *chase(void *index) {
  int held = (intptr_t)index;
  pthread_mutex_lock(ring[held]);
  pthread_barrier_wait(&ready);
  for (int i = 0; i < MANY; i++, held = (held + 1) % 3) {
    pthread_mutex_lock(ring[(held + 1) % 3]);
    pthread_mutex_unlock(ring[held]);
  }
  pthread_mutex_unlock(ring[held]);
  return NULL;
}

int main(void) {
  use_one_processor();
  for (int i = 0; i < 3; i++) ring[i] = NEW_MUTEX();
  pthread_barrier_init(&ready, NULL, 2);
  run_threads(2, chase);
}
#endif
