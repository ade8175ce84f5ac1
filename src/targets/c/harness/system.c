/*
 * What the system can do. A library is not judged on what its kernel or emulator lacks, so the kernel itself is asked:
 * the library's answer could be the very fault that a test is after.
 */
#define SPEC_NO_ROBUST_LIST "the kernel keeps no robust list"

#ifdef SPEC_LINUX
enum { SPEC_FUTEX_UNLOCK_PI = 7, SPEC_FUTEX_LOCK_PI2 = 13 };

static const char *spec_lack_of_futex(void) { return spec_has_futex ? NULL : "the kernel has no futexes"; }

/* A length of 0 is invalid, so the thread's list stays as it is. */
static const char *spec_lack_of_robust_list(void) {
    long long head, length;
    int can_set = syscall(SYS_set_robust_list, NULL, 0L) != 0 && errno == EINVAL;
    return can_set && syscall(SYS_get_robust_list, 0L, &head, &length) == 0 ? NULL : SPEC_NO_ROBUST_LIST;
}

static const char *spec_lack_of_inheritance(void) {
    int word = spec_thread_id();
    return spec_futex(&word, SPEC_FUTEX_UNLOCK_PI, 0, 0) == 0 ? NULL : "the kernel has no priority-inheritance futexes";
}

static const char *spec_lack_of_monotonic_inheritance(void) {
    int word = 0;
    return spec_futex(&word, SPEC_FUTEX_LOCK_PI2, 0, 0) == 0 ? NULL : "the kernel has no FUTEX_LOCK_PI2";
}

static const char *spec_lack_of_shm(void) {
    char path[64];
    snprintf(path, sizeof path, "/dev/shm/pthread-spec-%d-trial", spec_process_id());
    unlink(path);
    int file = open(path, O_WRONLY | O_CREAT | O_EXCL, 0600);
    if (file >= 0) unlink(path);
    int has_room = file >= 0 && write(file, "", 1) == 1;
    if (file >= 0) close(file);
    return has_room ? NULL : "/dev/shm cannot be written";
}

/* Whether a signal that is blocked and then sent is seen to be pending. */
static int spec_stays_pending(int number) {
    enum { BITS = CHAR_BIT * sizeof(long) };
#ifdef __mips__
    unsigned long set[128 / BITS] = {0}, usual[128 / BITS];
#else
    unsigned long set[64 / BITS] = {0}, usual[64 / BITS];
#endif
    unsigned long *word = &set[(number - 1) / BITS], bit = *word = 1UL << (number - 1) % BITS;
    if (syscall(SYS_rt_sigprocmask, (long)SIG_BLOCK, set, usual, sizeof set) != 0) return 0;
    syscall(SYS_tgkill, (long)getpid(), (long)spec_thread_id(), (long)number);
    int is_pending = syscall(SYS_rt_sigpending, set, sizeof set) == 0 && (*word & bit);
    void (*handler)(int) = signal(number, SIG_IGN);
    syscall(SYS_rt_sigprocmask, (long)SIG_SETMASK, usual, NULL, sizeof set);
    signal(number, handler);
    return is_pending;
}

static const char *spec_lack_of_signals(void) { return spec_stays_pending(SIGURG) ? NULL : "the system sends no signals"; }

static const char *spec_lack_of_fault_signals(void) {
    return spec_stays_pending(SIGSEGV) ? NULL : "the system does not show a blocked SIGSEGV as pending";
}

/* qemu-user has fewer real-time signals to give than its guest counts on. */
static const char *spec_lack_of_last_signal(void) { return spec_stays_pending(64) ? NULL : "the system cannot send SIGRTMAX"; }

static int spec_kernel_refuses_realtime(const struct sched_param *raised) {
    if (syscall(SYS_sched_setscheduler, 0L, (long)SCHED_FIFO, raised) != 0) return 1;
    syscall(SYS_sched_setscheduler, 0L, (long)SCHED_OTHER, &(struct sched_param){0});
    return 0;
}

static int spec_count_cores(void) {
    unsigned long mask[128] = {0};
    int count = 0;
    syscall(SYS_sched_getaffinity, 0L, sizeof mask, mask);
    for (size_t i = 0; i < sizeof mask / sizeof *mask; i++)
        for (; mask[i]; mask[i] &= mask[i] - 1) count++;
    return count;
}
#else
static int spec_count_cores(void) {
#if defined(_WIN32)
    SYSTEM_INFO system;
    GetSystemInfo(&system);
    return (int)system.dwNumberOfProcessors;
#elif defined(_SC_NPROCESSORS_ONLN)
    return (int)sysconf(_SC_NPROCESSORS_ONLN);
#else
    return 0;
#endif
}
#endif

static const char *spec_lack_of_realtime(void) {
#if defined(__EMSCRIPTEN__)
    return "a worker has no scheduling policy";
#elif defined(SCHED_FIFO) && !defined(_WIN32)
    enum { HIGHEST_PRIORITY_USED = 50 };
    /* Such a thread yields to none of the others, so one that polled would stall the machine. */
    if (!spec_has_futex) return "without futexes, real-time threads would spin";
#ifdef SPEC_LINUX
    struct sched_param usual, raised = {.sched_priority = HIGHEST_PRIORITY_USED};
    int policy;
    if (pthread_getschedparam(pthread_self(), &policy, &usual) == 0 && pthread_setschedparam(pthread_self(), SCHED_FIFO, &raised) == 0)
        pthread_setschedparam(pthread_self(), policy, &usual);
    else if (spec_kernel_refuses_realtime(&raised)) return "no privilege for real-time scheduling";
#endif
#endif
    return NULL;
}

/* Why the test cannot be run here, or NULL. */
static const char *spec_obstacle(void) {
    const char *lack = spec_current->realtime ? spec_lack_of_realtime() : NULL;
#ifdef SPEC_LINUX
    if (!lack && spec_uses(SPEC_USES_OWNER_DEATH)) lack = spec_lack_of_robust_list();
    if (!lack && spec_uses(SPEC_USES_INHERIT)) lack = spec_lack_of_inheritance();
    if (!lack && spec_uses(SPEC_USES_NAMES)) lack = spec_lack_of_shm();
#endif
    return lack;
}

/* Why an outcome that the test does not allow may be the system's doing, or NULL. */
static const char *spec_excuse(const char *outcome) {
    const char *lack = NULL;
#ifdef SPEC_LINUX
    int is_refusal = !strcmp(outcome, "ENOSYS") || !strcmp(outcome, "ENOTSUP") || !strcmp(outcome, "EINVAL");
    lack = spec_lack_of_futex();
    if (!lack && is_refusal && spec_uses(SPEC_USES_ROBUST)) lack = spec_lack_of_robust_list();
    if (!lack && is_refusal && spec_uses(SPEC_USES_INHERIT | SPEC_USES_MONOTONIC)) lack = spec_lack_of_monotonic_inheritance();
    if (!lack && is_refusal && spec_uses(SPEC_USES_LAST_SIGNAL)) lack = spec_lack_of_last_signal();
    if (!lack && spec_uses(SPEC_USES_FAULT_SIGNAL)) lack = spec_lack_of_fault_signals();
#endif
    (void)outcome;
    return lack;
}

/* For --system: the `harness` of a result file's target. */
static _Noreturn void spec_describe_system(void) {
    if (!spec_no_processes) spec_try_processes();
    const char *lacks[] = {
        spec_no_processes,
        spec_lack_of_realtime(),
#ifdef SPEC_LINUX
        spec_has_proc ? NULL : "there is no usable /proc",
        spec_lack_of_futex(),
        spec_lack_of_robust_list(),
        spec_lack_of_inheritance() ? spec_lack_of_inheritance() : spec_lack_of_monotonic_inheritance(),
        spec_lack_of_shm(),
        spec_lack_of_signals() ? spec_lack_of_signals() : spec_lack_of_fault_signals(),
#endif
    };
    printf("{\"supervisor\":\"%s\",\"blocking\":\"%s\"", spec_no_processes ? "thread" : "process",
           spec_has_proc ? "/proc" : "grace period");
    if (spec_count_cores() > 0) printf(",\"cores\":%d", spec_count_cores());
    printf(",\"lacks\":[");
    for (size_t i = 0, printed = 0; i < sizeof lacks / sizeof *lacks; i++)
        if (lacks[i]) printf("%s\"%s\"", printed++ ? "," : "", lacks[i]);
    puts("]}");
    fflush(stdout);
    _Exit(0);
}
