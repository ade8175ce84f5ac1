#include <fenv.h>

/* Of the flags it takes only the one for division by zero, which no library raises in passing. */
static int read_fenv(void) {
#if defined(__x86_64__)
    enum { MXCSR_MODES = 0xffc0, X87_MODES = 0x0f3f };
    unsigned short control;
    __asm__ volatile("fnstcw %0" : "=m"(control));
    return (control & X87_MODES) << 16 | (__builtin_ia32_stmxcsr() & (MXCSR_MODES | FE_DIVBYZERO));
#elif defined(__aarch64__)
    uint64_t control, status;
    __asm__ volatile("mrs %0, fpcr; mrs %1, fpsr" : "=r"(control), "=r"(status));
    return (int)(control | (status & FE_DIVBYZERO));
#else
    return fegetround() * 2 + (fetestexcept(FE_DIVBYZERO) != 0);
#endif
}
