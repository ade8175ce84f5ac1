#include <sys/resource.h>

static void drop_privilege(void) {
    enum { NOBODY = 65534 };
#ifdef RLIMIT_RTPRIO
    setrlimit(RLIMIT_RTPRIO, &(struct rlimit){0, 0});
#endif
    if (geteuid() == 0 && (setgid(NOBODY) != 0 || setuid(NOBODY) != 0 || geteuid() == 0))
        spec_skip("the process cannot take another user's IDs");
}
