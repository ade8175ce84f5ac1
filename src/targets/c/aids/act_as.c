#include <grp.h>

/* The real user stays root, so that the process can change again. */
static void act_as(int user, int group, int real_group) {
    if (seteuid(0) != 0 || setgroups(0, NULL) != 0 || setregid(real_group, group) != 0 || seteuid(user) != 0 ||
        geteuid() != (uid_t)user || getegid() != (gid_t)group)
        spec_skip("the process cannot take another user's IDs");
}
