/* Whether nanosleep() is missing, or claims to have slept when not a tenth of the time has passed. */
static int feigns_sleep(long long nanoseconds) {
    struct timespec before, after;
    clock_gettime(CLOCK_MONOTONIC, &before);
    if (nanosleep(&(struct timespec){nanoseconds / 1000000000, nanoseconds % 1000000000}, NULL) != 0) return errno == ENOSYS;
    clock_gettime(CLOCK_MONOTONIC, &after);
    return (after.tv_sec - before.tv_sec) * 1000000000LL + after.tv_nsec - before.tv_nsec < nanoseconds / 10;
}

/* A coarse clock can miss a short sleep, so a long one decides. */
static void sleep_ms(int milliseconds) {
    if (feigns_sleep(milliseconds * 1000000LL) && feigns_sleep(100000000)) spec_skip("nanosleep() does not sleep on this system");
}
