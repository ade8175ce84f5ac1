#include <fenv.h>

/* fesetround() can be in the math library, which a test does not link. */
static void round_upward(void) {
#if defined(__x86_64__)
    enum { MXCSR_ROUND_UP = 2 << 13 };
    __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() | MXCSR_ROUND_UP);
#elif defined(__aarch64__)
    enum { FPCR_ROUND_UP = 1 << 22 };
    __asm__ volatile("msr fpcr, %0" : : "r"((uint64_t)FPCR_ROUND_UP));
#else
    if (fesetround(FE_UPWARD) != 0 || fegetround() != FE_UPWARD) spec_skip("the system cannot change how it rounds");
#endif
}
