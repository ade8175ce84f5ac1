#include <sched.h>

static int differing_attribute(const pthread_attr_t *first, const pthread_attr_t *second) {
    int numbers[2];
    size_t sizes[2];
    struct sched_param params[2];
#define DIFFERS(get, values, member) \
    (get(first, &values[0]) != 0 || get(second, &values[1]) != 0 || values[0] member != values[1] member)
    if (DIFFERS(pthread_attr_getdetachstate, numbers, )) return 1;
    if (DIFFERS(pthread_attr_getschedparam, params, .sched_priority)) return 2;
    if (DIFFERS(pthread_attr_getguardsize, sizes, ) && pthread_attr_getguardsize(first, sizes) != ENOTSUP) return 3;
#if _POSIX_THREAD_ATTR_STACKSIZE > 0
    if (DIFFERS(pthread_attr_getstacksize, sizes, )) return 4;
#endif
#if _POSIX_THREAD_PRIORITY_SCHEDULING > 0
    if (DIFFERS(pthread_attr_getinheritsched, numbers, )) return 5;
    if (DIFFERS(pthread_attr_getschedpolicy, numbers, )) return 6;
    if (DIFFERS(pthread_attr_getscope, numbers, )) return 7;
#endif
#undef DIFFERS
    return 0;
}
