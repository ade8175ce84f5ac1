#include <stdlib.h>

static void *new_stack(size_t size) {
    void *stack;
    if (posix_memalign(&stack, (size_t)sysconf(_SC_PAGESIZE), size) != 0) spec_skip("the system has no memory for a stack");
    return stack;
}
