#include <stdio.h>
#include <string.h>
#include <sys/syscall.h>

/* No POSIX call reports a raised priority. Linux has it in field 18 of stat, as -1 - priority. */
static int running_priority(void) {
    enum { PRIORITY_FIELD = 18 };
    char path[64], line[1024] = "";
    snprintf(path, sizeof path, "/proc/self/task/%ld/stat", (long)syscall(SYS_gettid));
    FILE *file = fopen(path, "r");
    if (!file) spec_skip("the system does not tell the priority that a thread runs at");
    const char *text = fgets(line, sizeof line, file) ? strrchr(line, ')') : NULL;
    fclose(file);
    for (int field = 2; text && field < PRIORITY_FIELD; field++) text = strchr(text + 1, ' ');
    int value;
    if (!text || sscanf(text, "%d", &value) != 1) spec_skip("the system does not tell the priority that a thread runs at");
    return -1 - value;
}
