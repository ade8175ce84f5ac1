#include <stdio.h>

static long long process_kibibytes(void) {
    long long pages = 0;
    FILE *file = fopen("/proc/self/statm", "r");
    if (!file || fscanf(file, "%lld", &pages) != 1) spec_skip("the system does not tell the size of a process");
    fclose(file);
    return pages * (sysconf(_SC_PAGESIZE) / 1024);
}

/* An emulator shows a program its own mappings, but the size of the emulator's process. */
static int is_size_anothers(void) {
    enum { SLACK_KIB = 64 * 1024 };
    long long before = process_kibibytes(), mapped = 0;
    FILE *file = fopen("/proc/self/maps", "r");
    if (!file) return 0;
    for (unsigned long long from, to; fscanf(file, "%llx-%llx%*[^\n]", &from, &to) == 2;) mapped += (to - from) / 1024;
    fclose(file);
    return before > mapped + SLACK_KIB && process_kibibytes() > mapped + SLACK_KIB;
}

/* Of the address space, so a stack that is never touched counts too. */
static int memory_above(int kibibytes) {
    static int is_checked;
    if (!is_checked && is_size_anothers()) spec_skip("the size of the process is not that of the test's own mappings");
    is_checked = 1;
    long long above = process_kibibytes() - kibibytes;
    return above > INT_MAX ? INT_MAX : (int)above;
}
