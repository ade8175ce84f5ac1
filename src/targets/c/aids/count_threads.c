#include <sys/stat.h>

/* A folder has two links, and one more for each folder in it. */
static int count_threads(void) {
    struct stat tasks;
    if (stat("/proc/self/task", &tasks) != 0 || tasks.st_nlink < 3) spec_skip("the system does not list a process's threads");
    return (int)tasks.st_nlink - 2;
}
