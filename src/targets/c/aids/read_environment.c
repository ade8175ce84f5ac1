#include <stdlib.h>

/* To find that a name is absent, getenv() looks at every entry. They lie on the initial thread's stack. */
static void read_environment(void) {
    if (getenv("PTHREAD_SPEC_NO_SUCH_NAME")) spec_skip("the environment has a name that the test needs absent");
}
