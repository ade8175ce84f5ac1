/*
 * The pthread-spec harness, as a test sees it.
 *
 * Each thread waits at STEP(n) until a supervisor lets it go on. The supervisor follows the test's
 * schedule, watches for blocking and crashes, and prints the trace. None of that uses the calls under test.
 */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <errno.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>
#include <time.h>
#include <unistd.h>

#if defined(__UCLIBC__) || defined(__BIONIC__) || defined(__LLVM_LIBC__) || defined(__COSMOPOLITAN_MAJOR__) || \
    defined(__EMSCRIPTEN__) || defined(__wasi__) || defined(__OHOS__) || defined(__Fuchsia__)
/* These can have the macros of glibc or musl, and make none of their promises. */
#elif defined(__GLIBC__)
#define SPEC_ON_GLIBC 1
#elif defined(__DEFINED_pthread_t) && defined(__linux__) /* musl has no macro of its own, but its headers define this. */
#define SPEC_ON_MUSL 1
#endif
#if defined(__linux__)
#define SPEC_ON_LINUX 1
#elif defined(__OS400__)
#define SPEC_ON_IBM_I 1
#elif defined(__osf__)
#define SPEC_ON_DIGITAL_UNIX 1
#elif defined(__QNX__)
#define SPEC_ON_QNX 1
#endif

enum { SPEC_MAX_LANES = 16 };

/* What a test leans on, that a system may not have. */
enum {
    SPEC_USES_CANCEL = 1, SPEC_USES_ROBUST = 2, SPEC_USES_OWNER_DEATH = 4, SPEC_USES_INHERIT = 8,
    SPEC_USES_MONOTONIC = 16, SPEC_USES_NAMES = 32, SPEC_USES_FAULT_SIGNAL = 64,
    SPEC_USES_LAST_SIGNAL = 128
};

/* A test with variants runs once for each, in a process of its own. */
struct spec_variant {
    const char *name; /* NULL ends a list */
    int realtime, root, processes, private_robust, uses;
};
extern int spec_variant;

struct spec_test {
    const char *id, *hash;
    const char *lanes[SPEC_MAX_LANES];
    void (*schedule)(void);
    const char *held, *broken; /* the status when all goes as expected, and when it does not */
    const char *absent_option;
    int realtime, root, processes, private_robust, uses;
    const struct spec_variant *variants;
    const char *(*missing)(void), *(*unclaimed)(void); /* what the variant needs: a name, or an option */
    const struct spec_match *thrd_results; /* only a test that uses <threads.h> knows their values */
};

/* How a call reports its outcome. */
enum spec_convention { AS_ERROR, AS_ERRNO, AS_HANDLE, AS_TRUTH, AS_NUMBER, AS_SIZE, AS_POINTER, AS_STATUS, AS_THRD, AS_VOID };

enum spec_relation { SPEC_IS, SPEC_NOT, SPEC_AT_LEAST, SPEC_AT_MOST };

struct spec_match {
    const char *name; /* NULL ends a list */
    enum spec_relation relation;
    long long value;
};

/* What a thread is doing. A routine keeps its caller's and puts it back. */
struct spec_frame {
    const char *call, *routine, *label;
    int timed, error;
};

/* Returns in the process that is to run the test. */
void spec_supervise(int argc, char **argv, const struct spec_test *test);
void *spec_map_shared(size_t size);
const char *spec_unique_name(int index);

void spec_enter_lane(int lane);
void spec_step(int step);
_Noreturn void spec_rest(void);
void spec_begin(const char *call);
void spec_end(enum spec_convention convention, long long value, const struct spec_match *allowed);
void spec_show(const char *label);
void spec_timed(void);
void spec_undefined(void);
void spec_forking(int lane);
void spec_forked(long long pid);
struct spec_frame spec_enter_routine(const char *name);
void spec_leave_routine(struct spec_frame caller);
void spec_enter_start_routine(const char *name);
void spec_leave_start_routine(int routine);
long long spec_begin_race(long long rounds);
int spec_race_goes_on(long long rounds_left);
void spec_check_order(const char *expected, int with_lanes, int sorted);
void spec_quiet(int change);
/* For an aid that cannot do its job on this system. */
_Noreturn void spec_skip(const char *reason);
void spec_wait_for(atomic_int *counter, int least);
unsigned spec_random(void);
void spec_dawdle(void);

/* For premises. A trial sets `stage` to 1 as it begins; the result is whether it soon gets to `least`. */
int spec_try_in_thread(void *(*trial)(void *), atomic_int *stage, int least);
int spec_await_trial(atomic_int *stage, int least);
void spec_doze(void);
unsigned spec_routines_entered(void);
/* As spec_skip, in the schedule. */
_Noreturn void spec_give_up(const char *reason);

void spec_release(int lane, int step);
void spec_started(int lane, const char *what);
void spec_await(int lane, int step, const char *allowed);
void spec_count(int lane, const char *what, const int *lanes_and_steps, int routine, const struct spec_match *allowed);

/* Outcomes. */
#define SPEC_VALUE(x) ((long long)(intptr_t)(x))
#define IS(x) {#x, SPEC_IS, SPEC_VALUE(x)}
#define NOT(x) {"not " #x, SPEC_NOT, SPEC_VALUE(x)}
#define AT_LEAST(x) {"at least " #x, SPEC_AT_LEAST, SPEC_VALUE(x)}
#define AT_MOST(x) {"at most " #x, SPEC_AT_MOST, SPEC_VALUE(x)}
#define SUCCESS {"success", SPEC_IS, 0}
#define NONZERO {"nonzero", SPEC_NOT, 0}
#define SPEC_EXITED 1000
#define EXITED(status) {"exit " #status, SPEC_IS, SPEC_EXITED + (status)}
#define ANYTHING {NULL, SPEC_IS, 0}
#define SPEC_LIST(...) ((const struct spec_match[]){__VA_ARGS__, ANYTHING})

/* In a thread. */
#define THREAD(lane) spec_enter_lane(lane)
#define STEP(step) spec_step(step)
#define REST() spec_rest()
#define DO(...) do { spec_begin(#__VA_ARGS__); __VA_ARGS__; DONE(); } while (0)
#define BEGIN(text) spec_begin(text)
#define DONE() spec_end(AS_VOID, 0, SPEC_LIST(ANYTHING))
#define SPEC_CHECK(convention, text, call, ...) \
    do { \
        spec_begin(text); \
        long long spec_value = SPEC_VALUE(call); \
        spec_end(convention, spec_value, SPEC_LIST(__VA_ARGS__)); \
    } while (0)
#define CHECK(convention, call, ...) SPEC_CHECK(convention, #call, call, __VA_ARGS__)
/* For an assignment to an atomic_int, whose value clang 14 refuses to cast. */
#define CHECK_ATOMIC(convention, call, ...) SPEC_CHECK(convention, #call, (call) + 0, __VA_ARGS__)
#define FORK(lane, run_child, call, ...) \
    do { \
        spec_begin(#call); \
        spec_forking(lane); \
        long long spec_value = (call); \
        spec_forked(spec_value); \
        if (spec_value == 0) run_child(); \
        spec_end(AS_HANDLE, spec_value, SPEC_LIST(__VA_ARGS__)); \
    } while (0)
#define RAN(expected, with_lanes, sorted) spec_check_order(expected, with_lanes, sorted)
#define UNIQUE_NAME(index) spec_unique_name(index)

/* Only a loop's first pass goes into the trace, so that the trace is the same in every run. */
#define LOOP(condition) \
    for (volatile int spec_pass = 0; (condition) || (spec_quiet(-(spec_pass > 0)), 0); \
         spec_quiet(spec_pass == 0), spec_pass = spec_pass + 1)
#define REPEAT(times) LOOP(spec_pass < (times))
/* No pass of a race does, and its calls are checked without a lock, a barrier or a system call. */
#define RACE(rounds) \
    for (volatile long long spec_left = spec_begin_race(rounds); spec_race_goes_on(spec_left); spec_left = spec_left - 1)

/* The string has a character for each variant, and x for those that are meant. */
#define IN_VARIANTS(marks) ((marks)[spec_variant] == 'x')

/* Before a check: its outcome is part of the result; it times out soon; it is undefined, so nothing more is scored. */
#define SHOW(label) spec_show(label)
#define TIMED() spec_timed()
#define UNDEFINED() spec_undefined()

/* In the schedule. `allowed` lists what may become of the step: "returns or blocks"; NULL allows anything. */
#define START(lane, step, what) (spec_release(lane, step), spec_started(lane, what))
#define AWAIT(lane, step, allowed) spec_await(lane, step, allowed)
#define RUN(lane, step, allowed) (spec_release(lane, step), spec_await(lane, step, allowed))
#define STEPS(...) ((const int[]){__VA_ARGS__, -1})
#define COUNT(lane, what, steps, ...) spec_count(lane, what, steps, -1, SPEC_LIST(__VA_ARGS__))
#define COUNT_CROWD(lane, what, routine, ...) spec_count(lane, what, STEPS(-1), routine, SPEC_LIST(__VA_ARGS__))
