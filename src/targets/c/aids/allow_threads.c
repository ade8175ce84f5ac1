#include <sys/mman.h>
#include <sys/resource.h>

/* Limits the address space, and fills all of it but the room for that many stacks. */
static void allow_threads(int count) {
    const size_t limit = (size_t)1 << 30;
    const int flags = MAP_PRIVATE | MAP_ANONYMOUS;
    pthread_attr_t attr;
    size_t stack;
    struct rlimit set = {limit, limit};
    if (pthread_attr_init(&attr) != 0 || pthread_attr_getstacksize(&attr, &stack) != 0)
        spec_skip("the library does not tell the size of a stack");
    pthread_attr_destroy(&attr);
    size_t room = count * stack + stack / 2;
    void *spare = mmap(NULL, room, PROT_NONE, flags, -1, 0);
    if (spare == MAP_FAILED) spec_skip("the system has no memory to map");
    if (setrlimit(RLIMIT_AS, &set) != 0 || getrlimit(RLIMIT_AS, &set) != 0 || set.rlim_cur != limit ||
        mmap(NULL, limit, PROT_NONE, flags, -1, 0) != MAP_FAILED)
        spec_skip("this system ignores RLIMIT_AS");
    for (size_t size = limit; size >= (size_t)sysconf(_SC_PAGESIZE); size /= 2)
        (void)mmap(NULL, size, PROT_NONE, flags, -1, 0);
    munmap(spare, room);
}
