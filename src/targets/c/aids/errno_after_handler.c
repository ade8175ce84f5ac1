static volatile sig_atomic_t spoiled_errno;

static void spoil_errno(int sig) { (void)sig, spoiled_errno = 1, errno = EINVAL; }

static int errno_after_handler(int value) {
    signal(SIGUSR1, spoil_errno);
    errno = value;
    raise(SIGUSR1);
    if (!spoiled_errno) spec_skip("raise() runs no handler on this system");
    return *(volatile int *)&errno;
}
