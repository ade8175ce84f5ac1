/* Elsewhere, a test in which no call finishes for a grace period counts as blocked. */
#if !defined(SPEC_PROC) && !defined(__EMSCRIPTEN__)
#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

static void spec_pause(int may_sleep) {
    (void)may_sleep;
    Sleep(1);
}

static void spec_let_others_run(void) { Sleep(0); }

static int spec_thread_id(void) { return (int)GetCurrentThreadId(); }

static int spec_lane_end(int lane) {
    if (spec_shared->lanes[lane].tid == 0) return 0;
    HANDLE thread = OpenThread(SYNCHRONIZE, FALSE, (DWORD)spec_shared->lanes[lane].tid);
    int ended = !thread || WaitForSingleObject(thread, 0) == WAIT_OBJECT_0;
    if (thread) CloseHandle(thread);
    return ended ? SPEC_EXITED : 0;
}
#else
#include <sched.h>

/* Every way to sleep is a cancellation point, so the test's own threads only yield. */
static void spec_pause(int may_sleep) {
    if (may_sleep) nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
    else sched_yield();
}

static void spec_let_others_run(void) { sched_yield(); }

static int spec_thread_id(void) { return 1; }

static int spec_lane_end(int lane) {
    (void)lane;
    return -1;
}
#endif

static long long spec_still_since;
static int spec_seen_progress;

static void spec_wait_while(atomic_int *word, int value) {
    if (*word == value) spec_pause(0);
}

static void spec_nap_while(atomic_int *word, int value, int most_ms) {
    (void)most_ms;
    if (*word == value) spec_pause(1);
}

static void spec_wake(atomic_int *word) { (void)word; }

static void spec_watch_afresh(void) { spec_still_since = spec_now_ms(); }

static enum spec_motion spec_look(void) {
    int moving = spec_shared->progress != spec_seen_progress;
    spec_seen_progress = spec_shared->progress;
    for (int i = 0; i < SPEC_MAX_LANES; i++) {
        const struct spec_lane *lane = &spec_shared->lanes[i];
        moving |= lane->released > lane->begun && spec_lane_end(i) == 0;
    }
    if (moving) spec_watch_afresh();
    return spec_now_ms() - spec_still_since >= spec_setting("PTHREAD_SPEC_GRACE_MS", 200) ? SPEC_STUCK : SPEC_MOVING;
}
#endif
