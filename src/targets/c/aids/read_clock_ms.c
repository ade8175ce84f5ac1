/* Any other clock's ID came from the library, which answers for it. */
static int read_clock_ms(clockid_t clock_id) {
    struct timespec now;
    if (clock_gettime(clock_id, &now) == 0) return (int)(now.tv_sec * 1000 + now.tv_nsec / 1000000);
    if (clock_id == CLOCK_THREAD_CPUTIME_ID || clock_id == CLOCK_PROCESS_CPUTIME_ID)
        spec_skip("the system has no clock of CPU time");
    return -1;
}
