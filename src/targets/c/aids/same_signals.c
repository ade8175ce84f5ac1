static int same_signals(const sigset_t *first, const sigset_t *second) {
    for (int sig = 1; sig < NSIG; sig++)
        if (sigismember(first, sig) != sigismember(second, sig)) return 0;
    return 1;
}
