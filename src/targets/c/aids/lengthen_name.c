#include <string.h>

static void lengthen_name(char *target, const char *name, int length, const char *end) {
    memset(target, 'n', (size_t)length);
    memcpy(target, name, strlen(name));
    strcpy(target + length - strlen(end), end);
}
