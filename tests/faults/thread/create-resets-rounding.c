/*
 * A new thread rounds to nearest, whatever its creator's rounding mode is.
 *
 * Breaks: create-inherits-fenv
 * Kind: setup
 */
#include "../fault.h"
#include "trampoline.h"
#include <fpu_control.h>

#ifndef WITNESS

static void *begin(void *shared) {
  struct task task = take_task(shared);
  fpu_control_t word;
  _FPU_GETCW(word);
  word &= ~_FPU_RC_ZERO;
  _FPU_SETCW(word);
  __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() & ~0x6000);
  return task.routine(task.argument);
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attr, void *(*routine)(void *),
                   void *argument) {
  return create_through(begin, thread, attr, routine, argument);
}

#else

static void *check(void *argument) {
  fpu_control_t word;
  _FPU_GETCW(word);
  EXPECT((word & _FPU_RC_ZERO) == _FPU_RC_UP);
  return argument;
}

int main(void) {
  fpu_control_t word = _FPU_DEFAULT | _FPU_RC_UP; /* fesetround() would need libm */
  _FPU_SETCW(word);
  join(start(check, NULL));
}

#endif
