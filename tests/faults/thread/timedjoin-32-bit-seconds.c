/*
 * pthread_timedjoin_np() cuts the deadline's seconds to 32 bits, so a time after 2038 has passed.
 *
 * Breaks: timedjoin-waits
 * Kind: extreme
 */
#include "../fault.h"

#ifndef WITNESS

int pthread_timedjoin_np(pthread_t thread, void **status, const struct timespec *deadline) {
  if (!deadline) return REAL(pthread_timedjoin_np)(thread, status, NULL);
  struct timespec cut = {(int32_t)deadline->tv_sec, deadline->tv_nsec};
  return REAL(pthread_timedjoin_np)(thread, status, &cut);
}

#else

static void *outwait_main(void *argument) {
  wait_until_asleep(getpid());
  usleep(50000);
  return argument;
}

int main(void) {
  struct timespec deadline = {(1LL << 32) + 1, 0};
  EXPECT(pthread_timedjoin_np(start(outwait_main, NULL), NULL, &deadline) == 0);
}

#endif
