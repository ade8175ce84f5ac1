static void change_errno(void) { errno = EBADF; }

static int register_errno_changers(void) { return pthread_atfork(change_errno, change_errno, NULL); }
