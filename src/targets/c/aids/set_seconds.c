static void set_seconds(struct timespec *deadline, long long seconds) {
    deadline->tv_sec = (time_t)seconds;
    if (deadline->tv_sec != seconds) spec_skip("time_t cannot hold the deadline");
}
