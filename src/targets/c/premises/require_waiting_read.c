static atomic_int read_trial; /* 1 once it has begun, 2 once read() has returned to it */
static int read_trial_ends[2];

static void *try_read(void *unused) {
    char byte;
    read_trial = 1;
    if (read(read_trial_ends[0], &byte, 1) < 0 && errno == EAGAIN) read_trial = 2;
    return unused;
}

static void require_waiting_read(void) {
    if (pipe(read_trial_ends) == 0 && spec_try_in_thread(try_read, &read_trial, 2))
        spec_give_up("read() does not wait for input on this system");
}
