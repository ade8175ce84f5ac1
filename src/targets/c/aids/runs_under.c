#include <sched.h>
#ifdef __linux__
#include <sys/syscall.h>
#endif

/* A library may answer from its own notes, so the kernel is asked where it can be. */
static int runs_under(int policy, int priority) {
    struct sched_param param;
#ifdef __linux__
    if (syscall(SYS_sched_getparam, 0, &param) != 0) spec_skip("the system does not tell a thread's priority");
    int actual = (int)syscall(SYS_sched_getscheduler, 0);
#else
    int actual;
    if (pthread_getschedparam(pthread_self(), &actual, &param) != 0) return 0;
#endif
    return actual == policy && param.sched_priority == priority;
}
