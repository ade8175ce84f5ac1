static atomic_int pause_trial; /* 1 once it has begun, 2 once pause() has returned to it */

static void *try_pause(void *unused) {
    pause_trial = 1;
    pause();
    pause_trial = 2;
    return unused;
}

static int pause_never_waits(void) {
    int state;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &state);
    int never = pause_trial == 2 || spec_try_in_thread(try_pause, &pause_trial, 2);
    pthread_setcancelstate(state, &state);
    return never;
}

/* A pause() that returns with no handler run is a finding. But if it never waits, a sleep takes its place. */
static int pause_or_sleep(void) {
    unsigned entered = spec_routines_entered();
    int result = pause(), error = errno;
    if (spec_routines_entered() == entered && pause_never_waits()) {
        while (spec_routines_entered() == entered) nanosleep(&(struct timespec){.tv_nsec = 100000000}, NULL);
        result = -1, error = EINTR;
    }
    errno = error;
    return result;
}
