#include <sys/resource.h>

/* Linux counts threads as processes. The limit does not bind root, so a test gives that up first. */
static void forbid_threads(void) {
#ifdef __linux__
    struct rlimit limit = {0, 0};
    if (setrlimit(RLIMIT_NPROC, &limit) == 0 && getrlimit(RLIMIT_NPROC, &limit) == 0 && limit.rlim_cur == 0) return;
#endif
    spec_skip("cannot limit threads");
}
