/* Where threads cannot be seen, a test in which no call finishes for a grace period counts as blocked. */
static int spec_seen_progress;

/* A call has finished since the last look, or a thread has yet to begin its step. */
static int spec_has_moved(void) {
    int moving = spec_shared->progress != spec_seen_progress;
    spec_seen_progress = spec_shared->progress;
    for (int i = 0; i < SPEC_MAX_LANES; i++) {
        const struct spec_lane *lane = &spec_shared->lanes[i];
        moving |= lane->released > lane->begun && spec_lane_end(i) == 0;
    }
    return moving;
}

#ifndef __EMSCRIPTEN__
#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

static void spec_pause(int is_supervisor) {
    (void)is_supervisor;
    Sleep(1);
}
#else
#include <sched.h>

/* Every way to sleep is a cancellation point, so the threads of a test that cancels only yield. */
static void spec_pause(int is_supervisor) {
    if (is_supervisor || !spec_uses(SPEC_USES_CANCEL)) nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
    else sched_yield();
}
#endif

static long long spec_still_since;

static void spec_begin_grace(void) { spec_still_since = spec_now_ms(); }

static enum spec_motion spec_look_at_clock(void) {
    if (spec_has_moved()) spec_begin_grace();
    return spec_now_ms() - spec_still_since >= spec_setting("PTHREAD_SPEC_GRACE_MS", 200) ? SPEC_STUCK : SPEC_MOVING;
}
#endif
