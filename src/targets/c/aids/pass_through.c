#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/select.h>
#include <sys/socket.h>
#include <sys/uio.h>

static void pass_through(const char *function) {
    char byte = 0;
    struct iovec vector = {&byte, 1};
    struct msghdr message = {.msg_iov = &vector, .msg_iovlen = 1};
    struct timespec instant = {0};
    sigset_t blocked;
    int state, ends[2];
    /* The setup has cancellation points of its own. */
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &state);
    FILE *stream = tmpfile();
    if (!stream || socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0 || write(ends[1], &byte, 1) != 1)
        spec_skip("cannot make a file and a socket pair");
    int file = fileno(stream);
    struct pollfd input = {.fd = ends[0], .events = POLLIN};
    pthread_sigmask(SIG_BLOCK, NULL, &blocked);
    pthread_setcancelstate(state, &state);
#define PASS_THROUGH(name, ...) if (!strcmp(function, #name)) { if (name(__VA_ARGS__)) {} return; }
    PASS_THROUGH(open, "/dev/null", O_RDONLY)
    PASS_THROUGH(openat, AT_FDCWD, "/dev/null", O_RDONLY)
    PASS_THROUGH(close, ends[0])
    PASS_THROUGH(read, ends[0], &byte, 1)
    PASS_THROUGH(readv, ends[0], &vector, 1)
    PASS_THROUGH(pread, file, &byte, 1, 0)
    PASS_THROUGH(write, ends[0], &byte, 1)
    PASS_THROUGH(writev, ends[0], &vector, 1)
    PASS_THROUGH(pwrite, file, &byte, 1, 0)
    PASS_THROUGH(fsync, file)
    PASS_THROUGH(fdatasync, file)
    PASS_THROUGH(fcntl, file, F_SETLKW, &(struct flock){.l_type = F_WRLCK, .l_whence = SEEK_SET})
    PASS_THROUGH(creat, "/dev/null", 0600)
    PASS_THROUGH(recv, ends[0], &byte, 1, 0)
    PASS_THROUGH(send, ends[0], &byte, 1, 0)
    PASS_THROUGH(recvfrom, ends[0], &byte, 1, 0, NULL, NULL)
    PASS_THROUGH(recvmsg, ends[0], &message, 0)
    PASS_THROUGH(sendto, ends[0], &byte, 1, 0, NULL, 0)
    PASS_THROUGH(sendmsg, ends[0], &message, 0)
    PASS_THROUGH(pselect, 0, NULL, NULL, NULL, &instant, NULL)
    PASS_THROUGH(poll, &input, 1, 0)
    PASS_THROUGH(select, 0, NULL, NULL, NULL, &(struct timeval){0})
    PASS_THROUGH(sleep, 0)
    PASS_THROUGH(clock_nanosleep, CLOCK_MONOTONIC, TIMER_ABSTIME, &instant, NULL)
    PASS_THROUGH(sigwaitinfo, &blocked, NULL)
    PASS_THROUGH(sigtimedwait, &blocked, NULL, &instant)
#undef PASS_THROUGH
    spec_skip("pass_through() does not know the function");
}
