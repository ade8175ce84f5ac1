#include <sys/resource.h>

static int use_up_descriptors(void) {
    if (setrlimit(RLIMIT_NOFILE, &(struct rlimit){0, 0}) != 0 || dup(STDERR_FILENO) >= 0)
        spec_skip("this system ignores RLIMIT_NOFILE");
    return 0;
}
