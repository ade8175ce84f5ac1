#include <string.h>
#include <sys/stat.h>

static int is_in_directory(const char *path) {
    struct stat here, there;
    char name[256];
    /* An emulator with a root of its own may look there for stat(), and not for chdir(). */
    if (getcwd(name, sizeof name) && !strcmp(name, path)) return 1;
    if (stat(".", &here) != 0 || stat(path, &there) != 0) spec_skip("the system cannot examine a directory");
    return here.st_dev == there.st_dev && here.st_ino == there.st_ino;
}
