#include <locale.h>
#include <stdlib.h>

static void set_locale_and_altstack(void) {
    const size_t size = SIGSTKSZ + 65536;
    stack_t stack = {.ss_sp = malloc(size), .ss_size = size};
    locale_t locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!locale || !uselocale(locale) || uselocale((locale_t)0) != locale) spec_skip("a thread cannot have a locale of its own");
    stack_t set = {.ss_flags = SS_DISABLE};
    if (!stack.ss_sp || sigaltstack(&stack, NULL) != 0 || sigaltstack(NULL, &set) != 0 || set.ss_flags & SS_DISABLE)
        spec_skip("the system has no alternate signal stacks");
}
