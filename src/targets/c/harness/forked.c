/* The supervisor is the test's parent, so the test starts with one thread and its crash is only a result. */
#ifndef SPEC_NO_FORK
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>

static pid_t spec_test_pid;
static int spec_test_end;

static int spec_process_id(void) { return (int)getpid(); }

void *spec_map_shared(size_t size) {
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (memory != MAP_FAILED) return memory;
    perror("mmap");
    exit(2);
}

static int spec_process_end(void) {
    int status;
    if (!spec_test_end && spec_test_pid && waitpid(spec_test_pid, &status, WNOHANG) == spec_test_pid)
        spec_test_end = WIFEXITED(status) ? SPEC_EXITED + WEXITSTATUS(status) : WTERMSIG(status);
    return spec_test_end;
}

static void spec_kill_test(void) {
    for (int lane = 0; spec_test_pid && lane < SPEC_MAX_LANES; lane++) {
        pid_t pid = spec_shared->lanes[lane].pid;
        /* The ID of a child that was reaped may by now be a stranger's. */
        if (pid > 0 && getpgid(pid) == getpgrp()) kill(pid, SIGKILL);
    }
    if (spec_test_pid && !spec_test_end) waitpid(spec_test_pid, NULL, 0);
}

/*
 * The test must not suffer for being a forked child. Before 1.2.5, musl's fork loses the word that the kernel
 * clears when the initial thread exits, and the process then hangs after that thread's pthread_exit.
 */
static pid_t spec_fork_test(void) {
#ifdef SPEC_PROC
    enum { GET_TID_ADDRESS = 40 };
    void *cleared_at_exit[2] = {NULL}; /* a 64-bit kernel writes 64 bits */
    syscall(SYS_prctl, GET_TID_ADDRESS, cleared_at_exit, 0, 0, 0);
    pid_t pid = fork();
    if (pid == 0 && cleared_at_exit[0]) syscall(SYS_set_tid_address, cleared_at_exit[0]);
    return pid;
#else
    return fork();
#endif
}

static void spec_prepare_process(void) {
    static int is_prepared;
    if (is_prepared) return;
    is_prepared = 1;
    setpgid(0, 0);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    /* A shell or a runner may have left signals ignored or blocked. */
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    const int inherited[] = {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGALRM, SIGTERM, SIGCHLD, SIGUSR1, SIGUSR2};
    for (size_t i = 0; i < sizeof inherited / sizeof *inherited; i++) signal(inherited[i], SIG_DFL);
}

static int spec_run_variant(const char *program, char **report) {
    int ends[2], status;
    (void)program;
    spec_prepare_process();
    pid_t pid = pipe(ends) == 0 ? spec_fork_test() : -1;
    if (pid < 0) return -1;
    if (pid == 0) {
        dup2(ends[1], STDOUT_FILENO);
        close(ends[0]);
        close(ends[1]);
        return SPEC_IS_VARIANT;
    }
    close(ends[1]);
    FILE *stream = fdopen(ends[0], "r");
    if (!stream) return -1;
    *report = spec_read_all(stream);
    fclose(stream);
    return waitpid(pid, &status, 0) == pid && WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static void spec_launch(void) {
    spec_prepare_process();
    pid_t pid = spec_fork_test();
    if (pid < 0) {
        perror("fork");
        exit(2);
    }
    if (pid == 0) {
        dup2(STDERR_FILENO, STDOUT_FILENO);
        return;
    }
    spec_shared->lanes[0].pid = spec_test_pid = pid;
    spec_follow_schedule();
}
#endif
