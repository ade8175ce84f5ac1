#include <sys/wait.h>

static int run_fork(void) {
    pid_t pid = fork();
    if (pid == 0) _exit(0);
    while (pid > 0 && waitpid(pid, NULL, 0) != pid)
        if (errno != EINTR) return errno;
    return pid > 0 ? 0 : errno;
}
