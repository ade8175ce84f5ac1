#include <sys/mman.h>

/* The address is only a hint, so that nothing is replaced. */
static void *new_stack_beyond(void *other, size_t size) {
    for (uint64_t distance = 1ULL << 32; sizeof(void *) > 4 && distance < 1ULL << 38; distance *= 2) {
        void *wanted = (void *)(uintptr_t)((uintptr_t)other - distance);
        void *stack = mmap(wanted, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (stack == wanted) return stack;
        if (stack != MAP_FAILED) munmap(stack, size);
    }
    spec_skip("the system maps no memory 4 GiB away");
}
