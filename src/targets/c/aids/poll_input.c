#include <poll.h>

static int poll_input(int descriptor, int milliseconds) {
    int ready = poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, milliseconds);
    if (ready == 0 && milliseconds < 0) spec_skip("poll() does not wait for input on this system");
    return ready;
}
