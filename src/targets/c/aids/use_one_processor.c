#include <sched.h>

/* With several processors, threads of lower priority run alongside the highest and can outrace it. */
static void use_one_processor(void) {
#ifdef SPEC_LACKS_sched_getcpu
#elif defined(CPU_SET)
    cpu_set_t one;
    int cpu = sched_getcpu();
    CPU_ZERO(&one);
    CPU_SET(cpu < 0 ? 0 : cpu, &one);
    if (sched_setaffinity(0, sizeof one, &one) == 0 && sched_getaffinity(0, sizeof one, &one) == 0 && CPU_COUNT(&one) == 1) return;
#endif
    spec_skip("the system cannot keep the test on one processor");
}
