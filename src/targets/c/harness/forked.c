/* The supervisor is the test's parent, so the test starts with one thread and its crash is only a result. */
#define SPEC_NOTHING_SHARED "the system shares no memory between processes"

#ifndef SPEC_NO_FORK
#include <poll.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>

enum { SPEC_PARENT_POLL_MS = 100 };

static pid_t spec_test_pid, spec_variant_pid;

static void *spec_map_pages(size_t size) {
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    return memory == MAP_FAILED ? NULL : memory;
}

static int spec_process_end(void) {
    int status;
    if (!spec_test_end && spec_test_pid && waitpid(spec_test_pid, &status, WNOHANG) == spec_test_pid)
        spec_test_end = WIFEXITED(status) ? SPEC_EXITED + WEXITSTATUS(status) : WTERMSIG(status);
    return spec_test_end;
}

static void spec_kill_test(void) {
    /* A variant's supervisor has its own to clean up. */
    if (spec_variant_pid && kill(spec_variant_pid, SIGTERM) == 0) waitpid(spec_variant_pid, NULL, 0);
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
#ifdef SPEC_LINUX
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

/* A want of memory or processes may pass, and is no reason to supervise in another way. */
static void spec_do_without_fork(void) {
    if (errno == EAGAIN || errno == ENOMEM) {
        perror("fork");
        exit(2);
    }
    spec_no_processes = "the system refuses fork()";
}

static int spec_fork_variant(char **report) {
    int ends[2], status;
    spec_prepare_process();
    if (pipe(ends) != 0) return SPEC_CANNOT_START;
    spec_catch_interrupts();
    pid_t pid = spec_fork_test();
    if (pid < 0) {
        spec_do_without_fork();
        return SPEC_CANNOT_START;
    }
    if (pid == 0) {
        spec_parent = spec_catcher;
        spec_release_interrupts();
        dup2(ends[1], STDOUT_FILENO);
        close(ends[0]);
        close(ends[1]);
        return SPEC_IS_VARIANT;
    }
    close(ends[1]);
    spec_variant_pid = pid;
    for (struct pollfd input = {.fd = ends[0], .events = POLLIN}; poll(&input, 1, SPEC_PARENT_POLL_MS) == 0 || spec_interrupt;)
        spec_heed_interrupt();
    FILE *stream = fdopen(ends[0], "r");
    if (!stream) return -1;
    *report = spec_read_all(stream);
    fclose(stream);
    int has_exited = waitpid(pid, &status, 0) == pid && WIFEXITED(status);
    spec_variant_pid = 0;
    spec_heed_interrupt();
    return has_exited ? WEXITSTATUS(status) : -1;
}

/* Returns in the test's process, or if there can be none. */
static void spec_launch_process(void) {
    spec_prepare_process();
    spec_catch_interrupts();
    pid_t pid = spec_fork_test();
    if (pid > 0) {
        spec_shared->lanes[0].pid = spec_test_pid = pid;
        spec_follow_schedule();
    }
    if (pid < 0) spec_do_without_fork();
    spec_release_interrupts();
    if (pid < 0) return;
    dup2(STDERR_FILENO, STDOUT_FILENO);
#ifdef SPEC_LINUX
    /* A supervisor that gets SIGKILL cannot end the test itself. */
    enum { SET_PARENT_DEATH_SIGNAL = 1 };
    syscall(SYS_prctl, SET_PARENT_DEATH_SIGNAL, (long)SIGKILL, 0L, 0L, 0L);
#endif
}

/* Tries out the two things that such a supervisor needs. */
static void spec_try_processes(void) {
    atomic_int *word = spec_map_pages(sizeof *word);
    pid_t pid = word ? fork() : 0;
    if (word && pid == 0) {
        *word = 1;
        _exit(0);
    }
    if (pid > 0) waitpid(pid, NULL, 0);
    if (pid < 0) spec_do_without_fork();
    else if (!word || !*word) spec_no_processes = SPEC_NOTHING_SHARED;
}
#else
static void *spec_map_pages(size_t size) { return calloc(1, size); }
static int spec_process_end(void) { return spec_test_end; }
static void spec_kill_test(void) {}
static void spec_launch_process(void) {}
static void spec_try_processes(void) {}
#endif

void *spec_map_shared(size_t size) {
    void *memory = spec_no_processes ? calloc(1, size) : spec_map_pages(size);
    if (memory) return memory;
    perror("cannot map memory");
    exit(2);
}
