/*
 * pthread_cond_destroy() waits for the woken waiters of a process-shared condition variable on a
 * private futex, where their wakeup never arrives.
 * Breaks: cond-destroy-after-broadcast
 * Kind: crossed
 * After: glibc bug 27304
 */
#include "../fault.h"
#include "../locks.h"

#ifndef WITNESS
int pthread_cond_destroy(pthread_cond_t *cond) {
  for (unsigned seen; (seen = __atomic_load_n(&cond->__data.__wrefs, __ATOMIC_ACQUIRE)) >= COND_WAITER;) {
    if (!(seen & COND_SHARED)) break;
    futex(&cond->__data.__wrefs, FUTEX_WAIT_PRIVATE, seen);
  }
  return REAL(pthread_cond_destroy)(cond);
}
#else
/* Under SCHED_BATCH a woken waiter does not preempt its waker, and so is still there at the destroy. */
static void *open_and_destroy(void *shared) {
  struct gate *gate = shared;
  open_gate(gate);
  return AS_RESULT(pthread_cond_destroy(gate->cond));
}

int main(void) {
  use_one_processor();
  EXPECT(sched_setscheduler(0, SCHED_BATCH, &(struct sched_param){0}) == 0);
  for (int i = 0; i < 20; i++) {
    struct gate gate = {.mutex = NEW_MUTEX(.shared = true), .cond = new_cond(CLOCK_REALTIME, true)};
    pthread_t waiter = start_until_asleep(pass_gate, &gate);
    EXPECT(finish(start(open_and_destroy, &gate)) == 0);
    join(waiter);
  }
}
#endif
