/* Waiting and watching elsewhere than on Linux. */
#if !defined(SPEC_LINUX) && !defined(__EMSCRIPTEN__)
#ifdef _WIN32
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
static void spec_let_others_run(void) { sched_yield(); }

static int spec_thread_id(void) { return 1; }

static int spec_lane_end(int lane) {
    (void)lane;
    return -1;
}
#endif

static void spec_wait_while(atomic_int *word, int value) {
    if (*word == value) spec_pause(0);
}

static void spec_nap_while(atomic_int *word, int value, int most_ms) {
    (void)most_ms;
    if (*word == value) spec_pause(1);
}

static void spec_wake(atomic_int *word) { (void)word; }

static void spec_watch_afresh(void) { spec_begin_grace(); }

static enum spec_motion spec_look(void) { return spec_look_at_clock(); }
#endif
