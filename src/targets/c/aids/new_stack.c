#include <stdlib.h>
#ifdef _WIN32
#include <malloc.h>
#endif

static void *new_stack(size_t size) {
#ifdef _WIN32
    void *stack = _aligned_malloc(size, 4096);
    if (!stack) spec_skip("the system has no memory for a stack");
#else
    void *stack;
    if (posix_memalign(&stack, (size_t)sysconf(_SC_PAGESIZE), size) != 0) spec_skip("the system has no memory for a stack");
#endif
    return stack;
}
