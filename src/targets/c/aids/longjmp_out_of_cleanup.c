#include <setjmp.h>

static jmp_buf before_cleanup;

static void jump_from_cleanup(void *unused) {
    (void)unused;
    longjmp(before_cleanup, 1);
}

static void longjmp_out_of_cleanup(void) {
    if (setjmp(before_cleanup) != 0) return;
    pthread_cleanup_push(jump_from_cleanup, NULL);
    pthread_testcancel();
    pthread_cleanup_pop(0);
    spec_skip("the thread was not canceled");
}
