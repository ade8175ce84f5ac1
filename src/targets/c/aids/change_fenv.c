#include <fenv.h>

/* The functions of <fenv.h> can be in the math library, which a test does not link. */
static void change_fenv(int rounding) {
    volatile float zero = 0, infinity = 1 / zero;
    (void)infinity;
#if defined(__x86_64__)
    enum { X87_ROUNDING = 3 << 10, MXCSR_FLUSH_TO_ZERO = 1 << 15 };
    unsigned short control;
    __asm__ volatile("fnstcw %0" : "=m"(control));
    control = (control & ~X87_ROUNDING) | rounding;
    __asm__ volatile("fldcw %0" : : "m"(control));
    __builtin_ia32_ldmxcsr((__builtin_ia32_stmxcsr() & ~(X87_ROUNDING << 3)) | rounding << 3 | MXCSR_FLUSH_TO_ZERO);
#elif defined(__aarch64__)
    enum { FPCR_FLUSH_TO_ZERO = 1 << 24 };
    __asm__ volatile("msr fpcr, %0" : : "r"((uint64_t)rounding | FPCR_FLUSH_TO_ZERO));
#else
    if (fesetround(rounding) != 0 || fegetround() != rounding) spec_skip("the system cannot change how it rounds");
#endif
}
