static void burn_cpu(int milliseconds) {
    struct timespec start, now;
    if (clock_gettime(CLOCK_THREAD_CPUTIME_ID, &start) != 0) spec_skip("the system has no clock of a thread's CPU time");
    do clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    while ((now.tv_sec - start.tv_sec) * 1000000000LL + now.tv_nsec - start.tv_nsec < milliseconds * 1000000LL);
}
