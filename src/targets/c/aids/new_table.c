#include <stdlib.h>

static void *new_table(int entries) {
    void *table = calloc((size_t)entries, 128);
    if (!table) spec_skip("the system has no memory for a table");
    return table;
}
