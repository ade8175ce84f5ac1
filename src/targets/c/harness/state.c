/* What the test's threads and the supervisor share, and what each system must supply. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if (defined(_WIN32) || defined(__EMSCRIPTEN__)) && !defined(SPEC_NO_FORK)
#define SPEC_NO_FORK
#endif
#if defined(__linux__) && !defined(SPEC_NO_SYSCALL)
#define SPEC_LINUX
#endif
#if defined(SPEC_LINUX) || !defined(SPEC_NO_FORK)
#define SPEC_UNIX
#endif

enum { SPEC_MAX_ROUTINES = 32, SPEC_CACHE_LINE = 128 };
enum { SPEC_MAX_EVENTS = 400, SPEC_MAX_RUNS = 32, SPEC_MAX_MATCHES = 12, SPEC_MAX_NAMES = 8, SPEC_TEXT = 512 };

/* The strings are literals, which a forked supervisor finds at the same addresses. */
struct spec_event {
    atomic_int ready;
    int lane, unexpected, scored;
    const char *type;
    struct spec_frame frame;
    enum spec_convention convention;
    long long value;
    const char *allowed[SPEC_MAX_MATCHES];
    char outcome[SPEC_TEXT]; /* empty when it is to be worded from value */
};

struct spec_lane {
    atomic_int pid, tid;
    atomic_int waiting_at, released, begun; /* step numbers */
    atomic_int timed;
    struct spec_frame frame;
    char apart[SPEC_CACHE_LINE]; /* racing threads write their frames */
};

static struct spec_shared {
    atomic_uint rounds; /* changes with each round of a race */
    char apart[SPEC_CACHE_LINE];
    atomic_int progress;  /* counts finished calls */
    atomic_int listeners; /* threads that wait for progress */
    atomic_int news;      /* changes when the supervisor should look */
    atomic_int napping;   /* threads that will wake by themselves, where no lane says so */
    atomic_int finished[SPEC_MAX_ROUTINES]; /* threads that have come to the end of each start routine */
    atomic_int undefined, surprised, event_count;
    const char *skipped_because;
    struct spec_lane lanes[SPEC_MAX_LANES];
    struct spec_event events[SPEC_MAX_EVENTS + 1]; /* the last is kept for a surprise */
} *spec_shared;

static const struct spec_test *spec_current;
static int spec_wants_json;
int spec_variant = -1;
static long long spec_effort = 1;
static char spec_names[SPEC_MAX_NAMES][48];

/* What the system turns out to have. */
static int spec_has_proc, spec_has_futex;
static const char *spec_no_processes; /* why the supervisor is a thread of the test's process, if it is */

static long long spec_now_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static long long spec_setting(const char *variable, long long fallback) {
    const char *text = getenv(variable);
    return text && atoll(text) > 0 ? atoll(text) : fallback;
}

/* Waiting and watching: linux.c or portable.c. No wait is a cancellation point. */
enum spec_motion { SPEC_MOVING, SPEC_ASLEEP, SPEC_STUCK /* spinning, or silent for the grace period */ };
static void spec_wait_while(atomic_int *word, int value);
static void spec_nap_while(atomic_int *word, int value, int most_ms);
static void spec_let_others_run(void);
static void spec_wake(atomic_int *word);
static int spec_thread_id(void);
static void spec_watch_afresh(void);
static enum spec_motion spec_look(void);
/* 0 if the lane lives, else SPEC_EXITED or the signal that killed it; -1 if the system does not tell. */
static int spec_lane_end(int lane);

/* 0 while the test's first process lives, else SPEC_EXITED plus its status, or its signal. */
static atomic_int spec_test_end;
/* Starting a variant gives its exit status, -1, or one of these. A fork of this process gets the first. */
enum { SPEC_IS_VARIANT = -2, SPEC_CANNOT_START = -3 };
static char *spec_read_all(FILE *stream);
static void spec_heed_interrupt(void);
static _Noreturn void spec_follow_schedule(void);

static int spec_process_id(void) { return (int)getpid(); }

static int spec_uses(int features) { return (spec_current->uses & features) == features; }
