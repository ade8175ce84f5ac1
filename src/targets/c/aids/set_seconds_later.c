static void set_seconds_later(struct timespec *deadline, long long seconds) {
    seconds += deadline->tv_sec;
    deadline->tv_sec = (time_t)seconds;
    if (deadline->tv_sec != seconds) spec_skip("time_t cannot hold the deadline");
}
