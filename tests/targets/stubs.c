/* A system like Emscripten, on glibc: calls that claim success, or return at once, and do nothing. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <unistd.h>

static int is_stub(const char *name) { return getenv("STUBS") && strstr(getenv("STUBS"), name); }

int pause(void) { return errno = EINTR, -1; }
int pthread_kill(pthread_t thread, int sig) { return 0; }
int raise(int sig) { return 0; }
int setitimer(__itimer_which_t which, const struct itimerval *value, struct itimerval *old) { return 0; }
int setrlimit(__rlimit_resource_t resource, const struct rlimit *limit) { return 0; }
int sigaltstack(const stack_t *stack, stack_t *old) { return 0; }
int mprotect(void *address, size_t size, int protection) { return 0; }
int sched_setaffinity(pid_t pid, size_t size, const cpu_set_t *set) { return errno = ENOSYS, -1; }
int poll(struct pollfd *descriptors, nfds_t count, int timeout) {
    struct timespec limit = {timeout / 1000, timeout % 1000 * 1000000L};
    return is_stub("poll") ? 0 : ppoll(descriptors, count, timeout < 0 ? NULL : &limit, NULL);
}
int setuid(uid_t user) { return 0; }
int setgid(gid_t group) { return 0; }
uid_t geteuid(void) { return 0; }
int pipe(int ends[2]) { return pipe2(ends, is_stub("pipe") ? O_NONBLOCK : 0); }

int nanosleep(const struct timespec *interval, struct timespec *left) {
    return is_stub("nanosleep") ? 0 : (errno = clock_nanosleep(CLOCK_MONOTONIC, 0, interval, left)) ? -1 : 0;
}

int clock_gettime(clockid_t clock, struct timespec *now) {
    return clock == CLOCK_THREAD_CPUTIME_ID ? (errno = EINVAL, -1) : (int)syscall(SYS_clock_gettime, clock, now);
}

/* Each mapping of a file is a copy. */
void *mmap(void *address, size_t size, int protection, int flags, int file, off_t offset) {
    if (!(flags & MAP_ANONYMOUS)) flags = (flags & ~MAP_SHARED) | MAP_PRIVATE;
    return mmap64(address, size, protection, flags, file, offset);
}
