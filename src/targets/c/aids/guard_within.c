#include <sys/mman.h>

/* For stacks that grow down. write() fails on a page it cannot read, and msync() on one that is not mapped. */
static size_t guard_within(size_t distance) {
    int ends[2];
    char byte;
    const void *volatile unmapped = (void *)1;
    if (pipe(ends) != 0) spec_skip("the system cannot make a pipe");
    if (write(ends[1], unmapped, 1) == 1) spec_skip("the system does not protect memory");
    const uintptr_t page = (uintptr_t)sysconf(_SC_PAGESIZE), top = (uintptr_t)&byte / page * page;
    size_t guard = 0;
    for (uintptr_t at = top; (guard > 0 || top - at < distance) && msync((void *)at, page, MS_ASYNC) == 0; at -= page) {
        if (write(ends[1], (void *)at, 1) != 1) guard += page;
        else if (read(ends[0], &byte, 1) != 1 || guard > 0) break;
    }
    close(ends[0]);
    close(ends[1]);
    return guard;
}
