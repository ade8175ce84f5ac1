#include <sys/mman.h>

static void *map_page(void) {
    void *page = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (page == MAP_FAILED) spec_skip("the system has no memory to map");
    return page;
}
