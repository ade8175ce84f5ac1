#include <stdlib.h>
#include <sys/resource.h>

/* Forbids new mappings and uses up what malloc has in hand. Bounded, since the limit need not bind malloc. */
static void exhaust_memory(void) {
    static void *volatile block;
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) != 0 || setrlimit(RLIMIT_AS, &(struct rlimit){0, limit.rlim_max}) != 0 ||
        getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur != 0)
        spec_skip("this system ignores RLIMIT_AS");
    for (int i = 0; i < 1 << 18 && (block = malloc(16)); i++) continue;
}
