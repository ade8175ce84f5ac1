/* Waiting and watching on Linux, with as much of futexes and /proc as it turns out to have. */
#ifdef SPEC_LINUX
#include <sys/syscall.h>
#include <sys/uio.h>

enum { SPEC_FUTEX_WAIT, SPEC_FUTEX_WAKE };

#ifdef SYS_futex
static long spec_futex_call = SYS_futex;
#else
static long spec_futex_call = SYS_futex_time64;
#endif

/* The kernel's timespec has two longs, or two 64-bit fields, whatever the library's has. */
static long spec_futex(void *word, int operation, int value, long most_ns) {
    const long narrow[2] = {0, most_ns};
    const long long wide[2] = {0, most_ns};
    const void *limit = narrow;
#if defined(__x86_64__) /* x32 too */
    limit = wide;
#elif defined(SYS_futex_time64)
    if (spec_futex_call == SYS_futex_time64) limit = wide;
#endif
    (void)wide;
    return syscall(spec_futex_call, word, (long)operation, (long)value, most_ns ? limit : NULL, NULL, 0L);
}

static void spec_meet_linux(void) {
    int word = 0;
    spec_has_futex = spec_futex(&word, SPEC_FUTEX_WAKE, 1, 0) == 0;
#ifdef SYS_futex_time64
    if (!spec_has_futex) {
        spec_futex_call = SYS_futex_time64;
        spec_has_futex = spec_futex(&word, SPEC_FUTEX_WAKE, 1, 0) == 0;
    }
#endif
#ifdef SPEC_NO_PROC
    (void)spec_is_proc_usable;
#else
    spec_has_proc = spec_is_proc_usable();
#endif
}

static void spec_wait_while(atomic_int *word, int value) {
    if (spec_has_futex) spec_futex(word, SPEC_FUTEX_WAIT, value, 0);
    else if (*word == value) spec_pause(0);
}

static void spec_nap_while(atomic_int *word, int value, int most_ms) {
    if (spec_has_futex) spec_futex(word, SPEC_FUTEX_WAIT, value, most_ms * 1000000L);
    else if (*word == value) spec_pause(1);
}

/* On a busy machine, a yield would give away a whole time slice. */
static void spec_let_others_run(void) {
    int word = 0;
    if (spec_has_futex) spec_futex(&word, SPEC_FUTEX_WAIT, 0, 1000);
    else sched_yield();
}

static void spec_wake(atomic_int *word) { spec_futex(word, SPEC_FUTEX_WAKE, INT_MAX, 0); }

static int spec_thread_id(void) { return (int)syscall(SYS_gettid); }

static void spec_watch_afresh(void) {
    spec_task_count = 0;
    if (!spec_has_proc) spec_begin_grace();
}

static enum spec_motion spec_look(void) { return spec_has_proc ? spec_look_in_proc() : spec_look_at_clock(); }

static int spec_lane_end(int lane) {
    if (spec_has_proc) return spec_lane_end_in_proc(lane);
    long pid = spec_shared->lanes[lane].pid, tid = spec_shared->lanes[lane].tid;
    if (tid == 0) return 0;
    int is_there = syscall(SYS_tgkill, pid, tid, 0L) == 0 || errno == EPERM;
    if (!is_there) return errno == ESRCH ? SPEC_EXITED : -1;
    if (tid != pid) return 0;
#ifdef SYS_process_vm_readv
    /* An initial thread that has ended still takes signals, but has no memory. */
    char byte;
    struct iovec here = {&byte, 1}, there = {spec_shared, 1};
    if (syscall(SYS_process_vm_readv, pid, &here, 1L, &there, 1L, 0L) == 1 || errno == EFAULT) return 0;
    if (errno == ESRCH) return SPEC_EXITED;
#endif
    return -1;
}
#endif
