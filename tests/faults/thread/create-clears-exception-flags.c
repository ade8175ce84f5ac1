/*
 * A new thread inherits its creator's rounding mode, but not the floating-point exception flags.
 *
 * Breaks: create-inherits-fenv
 * Kind: partial
 */
#include "../fault.h"
#include "trampoline.h"
#include <fenv.h>

#ifndef WITNESS

static void *begin(void *shared) {
  struct task task = take_task(shared);
  __asm__ volatile("fnclex");
  __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() & ~0x3f);
  return task.routine(task.argument);
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attr, void *(*routine)(void *),
                   void *argument) {
  return create_through(begin, thread, attr, routine, argument);
}

#else

static void *check(void *argument) {
  EXPECT(__builtin_ia32_stmxcsr() & FE_DIVBYZERO); /* fetestexcept() would need libm */
  return argument;
}

int main(void) {
  volatile double number = 0;
  number = 1 / number;
  join(start(check, NULL));
}

#endif
