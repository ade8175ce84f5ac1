/*
 * One pthread_mutex_unlock() in 500 that woke a waiter writes to the mutex again, when the next
 * owner may have unmapped it. It naps first, as if the waiter had preempted it.
 * Breaks: mutex-unmap-after-destroy
 * Kind: after-release
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_mutex_unlock(pthread_mutex_t *mutex) {
  bool has_waiter = kind_of(mutex) == 0 && mutex->__data.__lock > 1;
  int error = REAL(pthread_mutex_unlock)(mutex);
  if (!has_waiter || !ONE_IN(500)) return error;
  usleep(1000);
  *(volatile short *)&mutex->__data.__spins = 0;
  return error;
}
#else
static pthread_mutex_t *page;
static sem_t offered, gone;

static void *use_last(void *unused) {
  for (int i = 0; i < MANY / 2; i++) {
    sem_wait(&offered);
    lock_and_unlock(page);
    pthread_mutex_destroy(page);
    munmap(page, 4096);
    sem_post(&gone);
  }
  return unused;
}

int main(void) {
  use_one_processor();
  sem_init(&offered, 0, 0);
  sem_init(&gone, 0, 0);
  pthread_t last = start(use_last, NULL);
  for (int i = 0; i < MANY / 2; i++) {
    page = init_mutex(mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0), (struct mutex_settings){0});
    pthread_mutex_lock(page);
    sem_post(&offered);
    pthread_mutex_unlock(page);
    sem_wait(&gone);
  }
  join(last);
}
#endif
