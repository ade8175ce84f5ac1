#include <sys/resource.h>

/* Of what a lock could need besides memory, descriptors are all that a program can cap. */
static void exhaust_lock_resources(void) {
    if (setrlimit(RLIMIT_NOFILE, &(struct rlimit){0, 0}) != 0 || dup(STDERR_FILENO) >= 0)
        spec_skip("this system ignores RLIMIT_NOFILE");
}
