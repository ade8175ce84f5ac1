/* `refuse CALL PROGRAM...` runs the program on a kernel that lacks one thing. */
#include <errno.h>
#include <linux/filter.h>
#include <linux/futex.h>
#include <linux/seccomp.h>
#include <signal.h>
#include <stddef.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

/* The call is refused where its argument, under the mask, has the value. */
static const struct {
    const char *name;
    unsigned call, argument, mask, value;
} lacks[] = {
    {"robust-list", SYS_set_robust_list, 0, 0, 0},
    {"inheritance", SYS_futex, 1, 0x7e, FUTEX_LOCK_PI}, /* and FUTEX_UNLOCK_PI */
    {"fork", SYS_clone, 0, 0xff, SIGCHLD},
    {"shared-memory", SYS_mmap, 3, MAP_SHARED, MAP_SHARED},
    {"real-time", SYS_sched_setscheduler, 0, 0, 0},
    {"last-signal", SYS_tgkill, 2, 0xff, 64},
};

int main(int argc, char **argv) {
    for (size_t i = 0; argc > 2 && i < sizeof lacks / sizeof *lacks; i++) {
        struct sock_filter rules[] = {
            BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
            BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, lacks[i].call, 0, 4),
            BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, args) + 8 * lacks[i].argument),
            BPF_STMT(BPF_ALU | BPF_AND | BPF_K, lacks[i].mask),
            BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, lacks[i].value, 0, 1),
            BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | ENOSYS),
            BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
        };
        struct sock_fprog filter = {sizeof rules / sizeof *rules, rules};
        if (strcmp(lacks[i].name, argv[1]) != 0) continue;
        if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 && prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) == 0)
            execv(argv[2], argv + 2);
    }
    return 2;
}
