/* The supervisor: lets each step go in turn, and sees what becomes of it. */

/* A step that should return, in a test where every thread has slept this long, never will. */
enum { SPEC_DEADLOCK_MS = 1000 };
/* A timed call that sleeps on past this has had its timeout, and waits for something else. */
enum { SPEC_LONGEST_TIMED_MS = 5500 };
/* Naps grow by a millisecond after every few, up to 16 ms. */
enum { SPEC_NAPS_PER_MS = 4, SPEC_MOST_NAPS = 60 };
/* Real-time threads that make no progress may be spinning, and are not left the watchdog's time for that. */
enum { SPEC_REALTIME_STUCK_MS = 2000 };
enum { SPEC_MAX_EFFORT = 1000000 };

static _Noreturn void spec_finish(void) {
    spec_heed_interrupt();
    spec_kill_test();
    spec_remove_semaphores();
    struct spec_event *surprise = &spec_shared->events[SPEC_MAX_EVENTS];
    int decided = spec_trace_length > 0 && spec_trace[spec_trace_length - 1]->unexpected;
    if (surprise->ready && !decided) {
        spec_collect(surprise->lane);
        spec_add_to_trace(surprise);
    }
    if (!spec_shared->skipped_because) {
        if (!decided && !surprise->ready && spec_is_in_doubt()) spec_shared->skipped_because = SPEC_CANNOT_TELL;
        /* The first thing that the test's process does is to say who it is. */
        if (decided && !spec_shared->lanes[0].tid && !spec_test_end)
            spec_shared->skipped_because = "a forked process is never heard from, so run it with --threaded";
    }
    spec_judge();
}

/* An event of the supervisor's own, about what the lane is doing now. */
static struct spec_event *spec_observation(int lane, const char *type, const char *call) {
    struct spec_event *event = spec_allocate(sizeof *event);
    if (!event) abort();
    event->lane = lane;
    event->type = type;
    event->convention = AS_VOID;
    event->scored = !spec_shared->undefined;
    event->frame = spec_shared->lanes[lane].frame;
    if (!event->frame.call) event->frame.call = call;
    event->frame.label = spec_own.next_label;
    return event;
}

static int spec_has_returned(int lane, int step) { return spec_shared->lanes[lane].waiting_at > step; }

static int spec_will_wake_by_itself(void) {
    for (int lane = 0; lane < SPEC_MAX_LANES; lane++)
        if (spec_shared->lanes[lane].timed && spec_lane_end(lane) <= 0) return 1;
    return spec_shared->napping;
}

/* A sleep may begin or end during the look, so that is asked on both sides of it. */
static enum spec_motion spec_motion(long long watched_ms) {
    if (watched_ms >= SPEC_LONGEST_TIMED_MS) return spec_look();
    if (spec_will_wake_by_itself()) return SPEC_MOVING;
    enum spec_motion motion = spec_look();
    return spec_will_wake_by_itself() ? SPEC_MOVING : motion;
}

struct spec_watch {
    long long began, asleep_since, still_since;
    enum spec_motion motion;
    unsigned rounds;
    int naps;
};

static struct spec_watch spec_begin_watch(void) {
    spec_watch_afresh();
    long long now = spec_now_ms();
    return (struct spec_watch){now, now, now, SPEC_MOVING, spec_shared->rounds, 0};
}

/* Waits a moment and looks. Returns 0 when the watchdog's time is up. */
static int spec_keep_watch(struct spec_watch *watch, int news) {
    /* Looking costs more than most tests do, so the longer a step has taken, the rarer the looks. */
    if (watch->naps < SPEC_MOST_NAPS) watch->naps++;
    spec_nap_while(&spec_shared->news, news, 1 + watch->naps / SPEC_NAPS_PER_MS);
    spec_heed_interrupt();
    /* A race has the watchdog's time for each round. */
    if (watch->rounds != spec_shared->rounds) {
#ifdef _WIN32
        /* Under Wine each wait is a request to a server. The runner ends a program after 4 timeouts; clock() is its age. */
        if (clock() > 2.5 * CLOCKS_PER_SEC * spec_setting("PTHREAD_SPEC_TIMEOUT", 30) * spec_effort)
            spec_give_up("the system is too slow for so long a race");
#endif
        int naps = watch->naps;
        *watch = spec_begin_watch();
        watch->naps = naps;
        return 1;
    }
    watch->motion = spec_shared->news == news ? spec_motion(spec_now_ms() - watch->began) : SPEC_MOVING;
    if (spec_shared->news != news) {
        watch->motion = SPEC_MOVING;
        spec_watch_afresh();
    }
    if (watch->motion != SPEC_ASLEEP) watch->asleep_since = spec_now_ms();
    if (watch->motion == SPEC_MOVING) watch->still_since = spec_now_ms();
    return spec_now_ms() - watch->began < spec_setting("PTHREAD_SPEC_TIMEOUT", 30) * 1000;
}

static int spec_allows(const char *allowed, const char *fate) {
    const char *found = allowed ? strstr(allowed, fate) : NULL;
    return !allowed || (found && (found[strlen(fate)] == '\0' || found[strlen(fate)] == ' '));
}

static int spec_hides_signal(int lane) { return !spec_has_proc && spec_shared->lanes[lane].pid != spec_shared->lanes[0].pid; }

#ifdef _WIN32
/* winpthreads takes minutes to make all of its million keys. */
static int spec_calls_still_finish(void) {
    int progress = spec_shared->progress;
    Sleep(SPEC_DEADLOCK_MS);
    return spec_shared->progress != progress;
}
#endif

static const char *spec_fate(int lane, int step, const char *allowed) {
    static char end_text[SPEC_TEXT];
    /* A return settles nothing where the call may also bring the process down a moment later. */
    int return_settles = allowed && !strstr(allowed, "SIG") && !strstr(allowed, "exit");
    struct spec_watch watch = spec_begin_watch();
    for (int in_time = 1, news;; in_time = spec_keep_watch(&watch, news)) {
        news = spec_shared->news;
        int still = watch.motion != SPEC_MOVING;
        /* Once one thread is surprised, racers need not finish their rounds, and one that waits for it may spin for good. */
        if ((spec_shared->rounds || watch.naps == SPEC_MOST_NAPS) && spec_shared->events[SPEC_MAX_EVENTS].ready) return "blocks";
        if (spec_has_returned(lane, step) && return_settles) return "returns";
        int end = spec_process_end();
        if (!end && spec_has_returned(lane, step) && (still || !in_time)) return "returns";
        if (!end && still) end = spec_lane_end(lane);
        int may_end = spec_allows(allowed, "ends"), may_block = spec_allows(allowed, "blocks");
        int is_unclear = end < 0 && (spec_may_have_ended(lane) || (may_end && !may_block));
        if (is_unclear && ((may_end && may_block) || spec_shared->undefined)) spec_give_up(SPEC_CANNOT_TELL);
        if (is_unclear && (may_end || may_block)) return spec_take_silence_for(may_end ? "ends" : "blocks", lane, step);
        if (end == SPEC_EXITED && spec_hides_signal(lane) && (!allowed || strstr(allowed, "SIG")))
            spec_give_up("without /proc, the signal that ends a child process cannot be told");
        if (end >= SPEC_EXITED && (!spec_process_end() || (allowed && spec_allows(allowed, "ends")))) return "ends";
        if (end > 0) {
            spec_word(end_text, AS_STATUS, end);
            return end_text;
        }
        const char *silence = is_unclear ? "stops" : "blocks";
        if (still && (may_block || spec_shared->undefined || spec_shared->surprised)) return silence;
        if (spec_now_ms() - watch.asleep_since >= SPEC_DEADLOCK_MS) return silence;
        if (spec_current->realtime && !spec_has_proc && spec_now_ms() - watch.still_since >= SPEC_REALTIME_STUCK_MS) return silence;
#ifdef _WIN32
        if (!in_time && spec_calls_still_finish()) spec_give_up("the system is too slow for so long a loop, or it never ends");
#endif
        if (!in_time) return still ? silence : "hangs";
    }
}

void spec_release(int lane, int step) {
    spec_shared->lanes[lane].released = step;
    spec_wake(&spec_shared->lanes[lane].released);
}

void spec_started(int lane, const char *what) {
    struct spec_event *event = spec_observation(lane, "starts", what);
    event->frame = (struct spec_frame){.call = what};
    spec_add_to_trace(event);
}

void spec_await(int lane, int step, const char *allowed) {
    const char *fate = spec_fate(lane, step, allowed);
    int first_new = spec_trace_length, returned = !strcmp(fate, "returns");
    spec_collect(lane);
    if (spec_shared->events[SPEC_MAX_EVENTS].ready) spec_finish();
    int unexpected = !spec_allows(allowed, fate);
    int shown_already = 0;
    for (int i = first_new; i < spec_trace_length; i++) shown_already |= spec_trace[i]->frame.label != NULL;
    if (!returned || unexpected || (spec_own.next_label && !shown_already)) {
        int waits = !strcmp(fate, "blocks") || !strcmp(fate, "hangs") || !strcmp(fate, "stops");
        const char *type = returned ? "returns" : waits ? "blocks" : "ends";
        struct spec_event *event = spec_observation(lane, type, step == 0 ? "start-up" : "the step");
        if (returned && spec_trace_length > first_new) event->frame.call = spec_trace[spec_trace_length - 1]->frame.call;
        /* A call inside a routine may itself have been marked to show. */
        if (!returned && !event->frame.label && event->frame.routine) event->frame.label = spec_shared->lanes[lane].frame.label;
        spec_append(event->outcome, fate);
        event->unexpected = unexpected;
        event->allowed[0] = allowed;
        spec_add_to_trace(event);
    }
    spec_own.next_label = NULL;
    int foreseen = returned || (allowed && !strcmp(allowed, fate));
    if (unexpected || !foreseen) spec_finish();
}

void spec_count(int lane, const char *what, const int *lanes_and_steps, int routine, const struct spec_match *allowed) {
    struct spec_watch watch = spec_begin_watch();
    const struct spec_event *surprise = &spec_shared->events[SPEC_MAX_EVENTS];
    for (int in_time = 1; in_time && watch.motion == SPEC_MOVING && !spec_process_end() && !surprise->ready;)
        in_time = spec_keep_watch(&watch, spec_shared->news);
    if (surprise->ready) spec_finish();
    /* Nothing can be counted while threads run on, or once the process is gone. */
    if (watch.motion == SPEC_MOVING || spec_process_end()) {
        struct spec_event *event = spec_observation(lane, spec_process_end() ? "ends" : "blocks", "the step");
        if (spec_process_end()) spec_word(event->outcome, AS_STATUS, spec_process_end());
        else spec_append(event->outcome, "hangs");
        event->unexpected = 1;
        event->allowed[0] = "returns";
        spec_add_to_trace(event);
        spec_finish();
    }
    int count = routine < 0 ? 0 : spec_shared->finished[routine];
    for (const int *pair = lanes_and_steps; *pair >= 0; pair += 2) count += spec_has_returned(pair[0], pair[1]);
    struct spec_event *event = spec_observation(lane, "returns", what);
    event->frame = (struct spec_frame){.call = what, .label = spec_own.next_label};
    event->convention = AS_NUMBER;
    event->unexpected = !spec_matching(allowed, count);
    spec_note_outcome(event, count, allowed);
    spec_add_to_trace(event);
    spec_own.next_label = NULL;
    if (event->unexpected) spec_finish();
}

static _Noreturn void spec_follow_schedule(void) {
    spec_current->schedule();
    spec_finish();
}

static long long spec_number_after(const char *option, const char *text, long long least, long long most) {
    char *end = NULL;
    long long number = text ? strtoll(text, &end, 10) : 0;
    if (text && end != text && !*end && number >= least && number <= most) return number;
    fprintf(stderr, "%s takes an integer from %ld to %ld\n", option, (long)least, (long)most);
    exit(2);
}

static void spec_read_options(int argc, char **argv) {
    int variants = spec_count_variants();
    for (int i = 1; i < argc; i++) {
        if (!strcmp(argv[i], "--json")) spec_wants_json = 1;
        if (!strcmp(argv[i], "--threaded") && !spec_no_processes) spec_no_processes = "the supervisor is a thread";
        if (!strcmp(argv[i], "--system")) spec_describe_system();
        if (!strcmp(argv[i], "--effort")) spec_effort = spec_number_after(argv[i], argv[i + 1], 1, SPEC_MAX_EFFORT);
        if (!strcmp(argv[i], "--variant") && variants > 0)
            spec_variant = (int)spec_number_after(argv[i], argv[i + 1], 0, variants - 1);
    }
}

/* The test as it is for one variant. */
static const struct spec_test *spec_choose_variant(const char *program) {
    static struct spec_test chosen;
    if (spec_variant < 0) spec_run_variants(program);
    const struct spec_variant *variant = &spec_current->variants[spec_variant];
    chosen = *spec_current;
    if (chosen.missing()) spec_report("unsupported", chosen.missing());
    chosen.absent_option = chosen.unclaimed();
    chosen.realtime = variant->realtime;
    chosen.root = variant->root;
    chosen.processes = variant->processes;
    chosen.private_robust = variant->private_robust;
    chosen.uses = variant->uses;
    return &chosen;
}

static void spec_meet_system(void) {
    spec_note_parent();
#ifdef SPEC_LINUX
    spec_meet_linux();
#endif
#ifdef _WIN32
    static char output[BUFSIZ];
    setvbuf(stdout, output, _IOFBF, sizeof output);
    spec_heap = HeapCreate(0, 0, 0);
    spec_own_index = TlsAlloc();
    /* winpthreads adopts the initial thread at its first call, under a lock that a test's destructor may hold by then. */
    pthread_self();
#endif
#ifdef SPEC_NO_FORK
    spec_no_processes = "the harness is built without fork()";
#endif
}

static void spec_require_processes(void) {
    if (!spec_no_processes || !(spec_current->processes || spec_current->root)) return;
#ifdef SPEC_NO_FORK
    spec_report("unsupported", "needs processes");
#else
    spec_report("skipped", spec_no_processes);
#endif
}

void spec_supervise(int argc, char **argv, const struct spec_test *test) {
    spec_current = test;
    spec_meet_system();
    spec_read_options(argc, argv);
    if (test->variants) spec_current = test = spec_choose_variant(argv[0]);
    if (!spec_no_processes && !(spec_shared = spec_map_pages(sizeof *spec_shared))) spec_no_processes = SPEC_NOTHING_SHARED;
    if (!spec_shared) spec_shared = spec_map_shared(sizeof *spec_shared);
    spec_require_processes();
#ifndef SPEC_NO_FORK
    if (test->root && geteuid() != 0) spec_report("skipped", "not root");
#endif
#if defined(_WIN32) && !defined(SPEC_NO_NAMED_SEMAPHORES)
    /* winpthreads has stubs, and a test that allows several errors would not notice their ENOSYS. */
    if (spec_uses(SPEC_USES_NAMES) && sem_unlink("/pthread-spec-trial") != 0 && errno == ENOSYS) spec_report("unsupported", "ENOSYS");
#endif
    const char *obstacle = spec_obstacle();
    if (obstacle) spec_report("skipped", obstacle);
    for (int i = 0; i < SPEC_MAX_NAMES; i++)
        snprintf(spec_names[i], sizeof spec_names[i], "/pthread-spec-%d-%d", spec_process_id(), i);
    if (!spec_no_processes) spec_launch_process();
    spec_require_processes();
    if (spec_no_processes) spec_launch_thread();
    spec_enter_lane(0);
}
