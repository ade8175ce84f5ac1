static void set_extreme_seconds(struct timespec *deadline, int sign) {
    if ((time_t)-1 > 0) spec_skip("time_t is unsigned");
    time_t greatest = (time_t)(UINTMAX_MAX >> (CHAR_BIT * (sizeof(uintmax_t) - sizeof(time_t)) + 1));
    deadline->tv_sec = sign > 0 ? greatest : -greatest - 1;
}
