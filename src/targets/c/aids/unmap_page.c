#include <sys/mman.h>

/* The addresses stay reserved, or the next mapping would get them and hide a late access. */
static void unmap_page(void *page) {
    enum { RESERVED = 64 };
    static _Atomic(void *) reserved[RESERVED];
    static atomic_uint count;
    if (mmap(page, 4096, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0) == MAP_FAILED)
        spec_skip("the system cannot replace a mapping");
    void *oldest = atomic_exchange(&reserved[count++ % RESERVED], page);
    if (oldest) munmap(oldest, 4096);
}
