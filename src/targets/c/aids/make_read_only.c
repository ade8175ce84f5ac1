#include <sys/mman.h>

/* Where mprotect() only claims success, read() can still store into the page. */
static void make_read_only(void *page) {
    int ends[2], state;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &state);
    if (pipe(ends) != 0 || write(ends[1], page, 1) != 1) spec_skip("the system cannot make a pipe");
    if (mprotect(page, 4096, PROT_READ) != 0 || read(ends[0], page, 1) == 1) spec_skip("the system cannot make memory read-only");
    close(ends[0]);
    close(ends[1]);
    pthread_setcancelstate(state, &state);
}
