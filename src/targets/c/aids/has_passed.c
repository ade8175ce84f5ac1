static int has_passed(const struct timespec *deadline, clockid_t clock_id) {
    struct timespec now;
    if (clock_gettime(clock_id, &now) != 0) spec_skip("the system cannot read a clock that the test needs");
    return now.tv_sec > deadline->tv_sec || (now.tv_sec == deadline->tv_sec && now.tv_nsec >= deadline->tv_nsec);
}
