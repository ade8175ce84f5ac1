#include <stdio.h>

/* Of the address space, so a stack that is never touched counts too. */
static int memory_above(int kibibytes) {
    long long pages = 0;
    FILE *file = fopen("/proc/self/statm", "r");
    if (!file || fscanf(file, "%lld", &pages) != 1) spec_skip("the system does not tell the size of a process");
    fclose(file);
    long long above = pages * (sysconf(_SC_PAGESIZE) / 1024) - kibibytes;
    return above > INT_MAX ? INT_MAX : (int)above;
}
