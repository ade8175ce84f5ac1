#include <stdlib.h>
#include <sys/wait.h>

enum { EXEC_FAILED = 127 };
static int calls_after_exec;

static void count_after_exec(void) { calls_after_exec++; }

/* The new image is the same program, so that a handler's address could still mean something in it. */
__attribute__((constructor)) static void begin_after_exec(void) {
    if (!getenv("PTHREAD_SPEC_AFTER_EXEC")) return;
    int status;
    pid_t pid = fork();
    if (pid == 0) _exit(calls_after_exec);
    if (pid < 0 || waitpid(pid, &status, 0) != pid) _exit(EXEC_FAILED);
    _exit(calls_after_exec + (status != 0));
}

static int fork_after_exec(void) {
    int status;
    pid_t pid = fork();
    if (pid == 0) {
        if (pthread_atfork(count_after_exec, count_after_exec, count_after_exec) == 0 &&
            setenv("PTHREAD_SPEC_AFTER_EXEC", "1", 1) == 0)
            execl("/proc/self/exe", "after-exec", (char *)NULL);
        _exit(EXEC_FAILED);
    }
    if (pid < 0 || waitpid(pid, &status, 0) != pid || (WIFEXITED(status) && WEXITSTATUS(status) == EXEC_FAILED))
        spec_skip("the test cannot run its own program anew");
    return WIFEXITED(status) ? SPEC_EXITED + WEXITSTATUS(status) : WTERMSIG(status);
}
