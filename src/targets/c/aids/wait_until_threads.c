#include <sys/stat.h>

static void wait_until_threads(int most) {
    for (struct stat tasks; stat("/proc/self/task", &tasks) == 0 && (int)tasks.st_nlink - 2 > most;)
        nanosleep(&(struct timespec){0, 1000}, NULL);
}
