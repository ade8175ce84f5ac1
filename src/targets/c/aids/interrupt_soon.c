#include <sys/time.h>

/* The delay varies, so that the signal lands all over the caller's loop. */
static void interrupt_soon(void) {
    struct itimerval timer = {.it_value = {.tv_usec = 10 + spec_random() % 20}};
    if (setitimer(ITIMER_REAL, &timer, NULL) != 0) spec_skip("the system has no interval timer");
}
