#include <locale.h>

static void use_locale(const char *name) {
    locale_t locale = newlocale(LC_CTYPE_MASK, name, (locale_t)0);
    if (!locale) spec_skip("the system lacks a locale that the test needs");
    if (!uselocale(locale) || uselocale((locale_t)0) != locale) spec_skip("a thread cannot have a locale of its own");
}
