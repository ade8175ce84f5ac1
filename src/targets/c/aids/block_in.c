#include <poll.h>
#include <string.h>
#include <sys/select.h>
#include <sys/socket.h>
#include <sys/uio.h>

/* Nothing reads or writes the other end of the socket pair, so output blocks once its buffer is full. */
static void block_in(const char *function) {
    static char bytes[65536];
    struct iovec vector = {bytes, sizeof bytes};
    struct msghdr message = {.msg_iov = &vector, .msg_iovlen = 1};
    struct timespec hour = {.tv_sec = 3600};
    sigset_t blocked;
    int ends[2];
    pthread_sigmask(SIG_BLOCK, NULL, &blocked);
#define BLOCK_IN(name, ...) if (!strcmp(function, #name)) { while (name(__VA_ARGS__) > 0) {} return; }
    BLOCK_IN(select, 0, NULL, NULL, NULL, NULL)
    BLOCK_IN(pselect, 0, NULL, NULL, NULL, NULL, NULL)
    BLOCK_IN(sleep, 3600)
    BLOCK_IN(clock_nanosleep, CLOCK_MONOTONIC, 0, &hour, NULL)
#ifdef SPEC_LACKS_sigsuspend
    if (!strcmp(function, "sigsuspend")) spec_skip("the system has no sigsuspend()");
#else
    BLOCK_IN(sigsuspend, &blocked)
#endif
    BLOCK_IN(sigwaitinfo, &blocked, NULL)
    BLOCK_IN(sigtimedwait, &blocked, NULL, &hour)
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0) spec_skip("the system has no socket pairs");
    struct pollfd input = {.fd = ends[0], .events = POLLIN};
    BLOCK_IN(read, ends[0], bytes, 1)
    BLOCK_IN(readv, ends[0], &vector, 1)
    BLOCK_IN(write, ends[0], bytes, sizeof bytes)
    BLOCK_IN(writev, ends[0], &vector, 1)
    BLOCK_IN(recv, ends[0], bytes, 1, 0)
    BLOCK_IN(recvfrom, ends[0], bytes, 1, 0, NULL, NULL)
    BLOCK_IN(recvmsg, ends[0], &message, 0)
    BLOCK_IN(send, ends[0], bytes, sizeof bytes, 0)
    BLOCK_IN(sendto, ends[0], bytes, sizeof bytes, 0, NULL, 0)
    BLOCK_IN(sendmsg, ends[0], &message, 0)
    BLOCK_IN(poll, &input, 1, -1)
#undef BLOCK_IN
    spec_skip("block_in() does not know the function");
}
