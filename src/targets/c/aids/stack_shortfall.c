/*
 * Counts the readable pages on both sides of the frame, since a library may keep its own data at the top. write() fails
 * on any other. A neighbor's pages count too, unless a guard area or a gap lies between, so it never overstates the lack.
 */
static size_t stack_shortfall(size_t size) {
    int ends[2];
    char byte;
    const void *volatile unmapped = (void *)1;
    if (pipe(ends) != 0) spec_skip("the system cannot make a pipe");
    if (write(ends[1], unmapped, 1) == 1) spec_skip("the system does not protect memory");
    const uintptr_t page = (uintptr_t)sysconf(_SC_PAGESIZE), frame = (uintptr_t)&byte / page * page;
    size_t found = 0;
    for (int upward = 0; upward < 2; upward++)
        for (uintptr_t at = frame + upward * page; found < size; at += upward ? page : -page, found += page)
            if (write(ends[1], (void *)at, 1) != 1 || read(ends[0], &byte, 1) != 1) break;
    close(ends[0]);
    close(ends[1]);
    return found < size ? size - found : 0;
}
