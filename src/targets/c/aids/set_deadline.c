static void set_deadline(struct timespec *deadline, clockid_t clock_id, int milliseconds) {
    /* Tests also name clocks that a wait must refuse, and then the time does not matter. */
    if (clock_gettime(clock_id, deadline) != 0 && (clock_id == CLOCK_REALTIME || clock_id == CLOCK_MONOTONIC))
        spec_skip("the system cannot read a clock that the test needs");
    long long nanoseconds = deadline->tv_sec * 1000000000LL + deadline->tv_nsec + milliseconds * 1000000LL;
    if (nanoseconds < 0) nanoseconds = 0;
    deadline->tv_sec = nanoseconds / 1000000000;
    deadline->tv_nsec = nanoseconds % 1000000000;
}
