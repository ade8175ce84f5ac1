static int accept_signal(const sigset_t *set) { return sigwaitinfo(set, NULL) > 0 ? 0 : -1; }
