#include <stdlib.h>

static void exec_and_exit(void) {
    execl("/bin/sh", "sh", "-c", "exit 0", (char *)NULL);
    spec_skip("the system will not run /bin/sh");
}
