/* The threads' side: waiting for a turn, and recording outcomes. All of it is safe in a signal handler. */
struct spec_per_thread {
    int lane, child_lane, forking_pid, quiet_depth, next_timed;
    const char *next_label;
    unsigned racing, race_calls, entries;
    uint32_t random;
    /* A thread that runs a start routine has no lane, and no part in the trace unless it is surprised. */
    int is_unnamed;
    struct spec_lane unnamed;
};
#define SPEC_NEW_THREAD {.lane = -1, .child_lane = -1}

#ifdef _WIN32
/* MinGW keeps thread-local variables under a key of the library under test, and frees them before a test's destructors run. */
static DWORD spec_own_index;
/* A thread that crashes inside malloc() keeps its lock, and the supervisor must still report that. */
static HANDLE spec_heap;
#define spec_allocate(size) HeapAlloc(spec_heap, HEAP_ZERO_MEMORY, size)

static struct spec_per_thread *spec_find_own(void) {
    struct spec_per_thread *own = TlsGetValue(spec_own_index);
    if (own) return own;
    if (!(own = spec_allocate(sizeof *own)) || !TlsSetValue(spec_own_index, own)) abort();
    *own = (struct spec_per_thread)SPEC_NEW_THREAD;
    return own;
}
#define spec_own (*spec_find_own())
#else
#define spec_allocate(size) calloc(1, size)
static _Thread_local struct spec_per_thread spec_own = SPEC_NEW_THREAD;
#endif

/* Private memory, so a child inherits the runs so far and adds its own. */
static struct {
    const char *routine;
    int lane;
} spec_runs[SPEC_MAX_RUNS];
static atomic_int spec_run_count;

/* A routine can run before its thread has said who it is. */
static struct spec_lane *spec_me(void) {
    if (spec_own.is_unnamed) return &spec_own.unnamed;
    return &spec_shared->lanes[spec_own.lane < 0 ? SPEC_MAX_LANES - 1 : spec_own.lane];
}

static void spec_set_timed(int timed) {
    struct spec_lane *me = spec_me();
    if (me->timed == timed) return;
    me->timed = timed;
    if (spec_own.is_unnamed) spec_shared->napping += timed ? 1 : -1;
}

static void spec_tell_supervisor(void) {
    spec_shared->news++;
    spec_wake(&spec_shared->news);
}

static struct spec_event *spec_new_event(const char *type, int unexpected) {
    int first_surprise = unexpected && !atomic_exchange(&spec_shared->surprised, 1);
    if (!first_surprise && (unexpected || spec_own.quiet_depth > 0)) return NULL;
    int index = first_surprise ? SPEC_MAX_EVENTS : spec_shared->event_count++;
    if (!first_surprise && index >= SPEC_MAX_EVENTS) return NULL;
    struct spec_event *event = &spec_shared->events[index];
    event->lane = spec_own.lane < 0 ? 0 : spec_own.lane;
    event->type = type;
    event->frame = spec_me()->frame;
    event->unexpected = unexpected;
    event->scored = !spec_shared->undefined;
    event->convention = AS_VOID;
    return event;
}

static void spec_publish(struct spec_event *event, int unexpected) {
    if (event) event->ready = 1;
    if (!unexpected) return;
    spec_tell_supervisor();
    for (;;) spec_wait_while(&spec_shared->surprised, 1);
}

static void spec_append(char *text, const char *more) {
    size_t length = strlen(text);
    while (*more && length < SPEC_TEXT - 1) text[length++] = *more++;
    text[length] = '\0';
}

static int spec_holds(const struct spec_match *match, long long value) {
    switch (match->relation) {
    case SPEC_NOT: return value != match->value;
    case SPEC_AT_LEAST: return value >= match->value;
    case SPEC_AT_MOST: return value <= match->value;
    default: return value == match->value;
    }
}

static const char *spec_matching(const struct spec_match *allowed, long long value) {
    while (allowed->name && !spec_holds(allowed, value)) allowed++;
    return allowed->name;
}

static void spec_note_outcome(struct spec_event *event, long long value, const struct spec_match *allowed) {
    const char *name = spec_matching(allowed, value);
    event->value = value;
    if (name) spec_append(event->outcome, name);
    for (int i = 0; i < SPEC_MAX_MATCHES - 1 && allowed[i].name; i++) event->allowed[i] = allowed[i].name;
}

void spec_enter_lane(int lane) {
    spec_own.lane = lane;
    spec_own.is_unnamed = 0;
    spec_me()->pid = spec_process_id();
    spec_me()->tid = spec_thread_id();
}

void spec_step(int step) {
    struct spec_lane *me = spec_me();
    me->frame = (struct spec_frame){0};
    me->waiting_at = step;
    spec_tell_supervisor();
    for (int released; (released = me->released) < step;) spec_wait_while(&me->released, released);
    me->begun = step;
}

_Noreturn void spec_rest(void) {
    for (;;) spec_step(INT_MAX);
}

void spec_show(const char *label) { spec_own.next_label = label; }
void spec_timed(void) { spec_own.next_timed = 1; }
void spec_undefined(void) { spec_shared->undefined = 1; }
void spec_quiet(int change) { spec_own.quiet_depth += change; }
const char *spec_unique_name(int index) { return spec_names[index]; }

void spec_begin(const char *call) {
    struct spec_lane *me = spec_me();
    me->frame.call = call;
    me->frame.label = spec_own.next_label;
    spec_set_timed(spec_own.next_timed);
    spec_own.next_label = NULL;
    spec_own.next_timed = 0;
    errno = 0;
}

/* Folds "-1 and errno" into one number, such that a call that wrongly returns the error itself matches nothing. */
static long long spec_normalize(enum spec_convention convention, long long value) {
    if (convention == AS_TRUTH) return value != 0;
    if (convention == AS_ERRNO) return value == -1 && errno ? errno : value > 0 ? -value - 1 : value;
    if (convention == AS_HANDLE) return value != -1 && value != 0 ? 0 : errno ? errno : -1;
    return value;
}

void spec_end(enum spec_convention convention, long long value, const struct spec_match *allowed) {
    value = spec_normalize(convention, value);
    int unexpected = allowed->name && !spec_matching(allowed, value);
    spec_set_timed(0);
    struct spec_event *event = spec_new_event("returns", unexpected);
    if (event) {
        event->convention = convention;
        spec_note_outcome(event, value, allowed);
    }
    spec_publish(event, unexpected);
    /* Few enough that counting does not order the racers, and enough to tell a loop from a spin. */
    if (spec_own.racing && !spec_shared->listeners && ++spec_own.race_calls % 64 != 0) return;
    spec_shared->progress++;
    if (spec_shared->listeners) spec_wake(&spec_shared->progress);
}

_Noreturn void spec_skip(const char *reason) {
    spec_shared->skipped_because = reason;
    spec_publish(spec_new_event("returns", 1), 1);
    abort();
}

void spec_wait_for(atomic_int *counter, int least) {
    spec_shared->listeners++;
    for (int progress = spec_shared->progress; *counter < least; progress = spec_shared->progress)
        spec_wait_while(&spec_shared->progress, progress);
    spec_shared->listeners--;
}

void spec_forking(int lane) {
    spec_own.child_lane = lane;
    spec_own.forking_pid = spec_process_id();
}

void spec_forked(long long pid) {
    if (pid > 0) spec_shared->lanes[spec_own.child_lane].pid = (int)pid;
    if (pid == 0) spec_enter_lane(spec_own.child_lane);
    spec_own.child_lane = -1;
}

unsigned spec_routines_entered(void) { return spec_own.entries; }

struct spec_frame spec_enter_routine(const char *name) {
    int error = errno;
    spec_own.entries++;
    /* A child handler runs before fork has returned to say that this is the child. */
    if (spec_own.child_lane >= 0 && spec_own.forking_pid != spec_process_id()) spec_enter_lane(spec_own.child_lane);
    struct spec_lane *me = spec_me();
    struct spec_frame caller = me->frame;
    caller.timed = me->timed;
    caller.error = error;
    me->frame = (struct spec_frame){.call = name};
    spec_publish(spec_new_event("enters", 0), 0);
    me->frame.routine = name;
    int run = spec_run_count < SPEC_MAX_RUNS ? spec_run_count++ : SPEC_MAX_RUNS;
    if (run < SPEC_MAX_RUNS) {
        spec_runs[run].routine = name;
        spec_runs[run].lane = spec_own.lane < 0 ? 0 : spec_own.lane;
    }
    return caller;
}

void spec_leave_routine(struct spec_frame caller) {
    spec_me()->frame = caller;
    spec_set_timed(caller.timed);
    errno = caller.error;
}

void spec_enter_start_routine(const char *name) {
    spec_own.is_unnamed = spec_own.quiet_depth = 1;
    spec_me()->frame.routine = name;
}

void spec_leave_start_routine(int routine) { spec_shared->finished[routine]++; }

static void spec_name_run(char *text, int run, int with_lanes) {
    text[0] = '\0';
    spec_append(text, spec_runs[run].routine ? spec_runs[run].routine : "?");
    if (!with_lanes) return;
    spec_append(text, " in ");
    spec_append(text, spec_current->lanes[spec_runs[run].lane]);
}

void spec_check_order(const char *expected, int with_lanes, int sorted) {
    char seen[SPEC_TEXT] = "", best[SPEC_TEXT], candidate[SPEC_TEXT], taken[SPEC_MAX_RUNS] = {0};
    int count = spec_run_count < SPEC_MAX_RUNS ? spec_run_count : SPEC_MAX_RUNS;
    spec_begin("routines run");
    for (int place = 0; place < count; place++) {
        int next = -1;
        for (int run = 0; run < count; run++) {
            if (taken[run]) continue;
            spec_name_run(candidate, run, with_lanes);
            if (next >= 0 && (!sorted || strcmp(candidate, best) >= 0)) continue;
            next = run;
            strcpy(best, candidate);
        }
        taken[next] = 1;
        if (place > 0) spec_append(seen, sorted ? " and " : " then ");
        spec_append(seen, best);
    }
    if (count == 0) spec_append(seen, "none ran");
    int unexpected = strcmp(seen, expected) != 0;
    struct spec_event *event = spec_new_event("returns", unexpected);
    if (event) {
        spec_append(event->outcome, seen);
        event->allowed[0] = expected;
    }
    spec_publish(event, unexpected);
}
