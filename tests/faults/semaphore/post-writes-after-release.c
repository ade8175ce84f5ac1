/*
 * sem_post() updates the count of waiters after it has given the unit away, when the thread that
 * took it may have unmapped the semaphore.
 *
 * Breaks: sem-destroy-after-wait
 * Kind: after-release
 * After: glibc bug 12674, as musl commit 88c4e720 describes it
 */
#include "../fault.h"

#ifndef WITNESS

int sem_post(sem_t *sem) {
  int result = REAL(sem_post)(sem);
  sched_yield(); /* as if preempted by the thread that it woke */
  __asm__ volatile("lock addl $0, %0" : "+m"(((unsigned *)sem)[1]));
  return result;
}

#else

static void *post(void *sem) {
  sem_post(sem);
  return NULL;
}

int main(void) {
  cpu_set_t one; /* on one processor, the waiter runs while the post is preempted */
  CPU_ZERO(&one);
  CPU_SET(sched_getcpu(), &one);
  EXPECT(sched_setaffinity(0, sizeof one, &one) == 0);
  for (int round = 0; round < 300; round++) {
    sem_t *sem = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    sem_init(sem, 0, 0);
    pthread_t thread = start(post, sem);
    sem_wait(sem);
    sem_destroy(sem);
    munmap(sem, 4096);
    join(thread);
  }
}

#endif
