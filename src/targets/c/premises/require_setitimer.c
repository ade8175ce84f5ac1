static void require_setitimer(void) {
    struct itimerval hour = {.it_value = {.tv_sec = 3600}}, off = {.it_value = {0}}, left = off;
    if (setitimer(ITIMER_REAL, &hour, NULL) != 0 || setitimer(ITIMER_REAL, &off, &left) != 0 || left.it_value.tv_sec == 0)
        spec_give_up("the system has no interval timer");
}
