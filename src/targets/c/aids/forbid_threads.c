#include <sys/resource.h>

/* Linux counts threads as processes. The limit does not bind root, so a test gives that up first. */
static void forbid_threads(void) {
#ifdef __linux__
    if (setrlimit(RLIMIT_NPROC, &(struct rlimit){0, 0}) == 0) return;
#endif
    spec_skip("cannot limit threads");
}
