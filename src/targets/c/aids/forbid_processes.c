#include <sys/resource.h>

/* The limit does not bind root, so a test gives that up first. */
static void forbid_processes(void) {
    struct rlimit limit = {0, 0};
    if (setrlimit(RLIMIT_NPROC, &limit) != 0 || getrlimit(RLIMIT_NPROC, &limit) != 0 || limit.rlim_cur != 0)
        spec_skip("cannot limit processes");
}
