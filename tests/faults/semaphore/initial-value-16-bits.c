/*
 * sem_init() accepts every value up to SEM_VALUE_MAX, but stores only 16 bits of it.
 *
 * Breaks: sem-init-value
 * Kind: extreme
 */
#include "../fault.h"

#ifndef WITNESS

int sem_init(sem_t *sem, int shared, unsigned value) {
  return REAL(sem_init)(sem, shared, value > SEM_VALUE_MAX ? value : (uint16_t)value);
}

#else

int main(void) {
  sem_t sem;
  EXPECT(sem_init(&sem, 0, 65536) == 0);
  EXPECT(sem_trywait(&sem) == 0);
}

#endif
