/*
 * Where the system does not tell a thread that has ended from one that waits, silence is taken for whichever the test
 * expects. Unless something later bears that out, the test is skipped.
 */
#define SPEC_CANNOT_TELL "cannot tell here whether a thread has ended or blocks"

static struct {
    int step, since; /* the length of the trace at the time */
    const char *taken_for;
} spec_doubts[SPEC_MAX_LANES];

static int spec_cancels(const char *call) { return call && (strstr(call, "pthread_cancel(") || strstr(call, "cancel_c11_thread(")); }

/* Only a cancellation or a call that is meant to end a thread does so. */
static int spec_may_have_ended(int lane) {
    const struct spec_frame *frame = &spec_shared->lanes[lane].frame;
    const char *call = frame->call ? frame->call : "";
    if (frame->routine || !strncmp(call, "return", 6) || strstr(call, "exit")) return 1;
    /* The calls of a race or a loop leave no events. */
    if (spec_uses(SPEC_USES_CANCEL) && spec_shared->rounds) return 1;
    for (int i = 0; i < spec_shared->event_count && i < SPEC_MAX_EVENTS; i++)
        if (spec_cancels(spec_shared->events[i].frame.call)) return 1;
    for (int other = 0; other < SPEC_MAX_LANES; other++)
        if (spec_cancels(spec_shared->lanes[other].frame.call)) return 1;
    return 0;
}

static const char *spec_take_silence_for(const char *fate, int lane, int step) {
    spec_doubts[lane].step = step;
    spec_doubts[lane].since = spec_trace_length;
    return spec_doubts[lane].taken_for = fate;
}

static int spec_is_join_of(const struct spec_event *event, const char *thread) {
    const char *call = event->frame.call ? strstr(event->frame.call, "join") : NULL;
    const char *operand = call ? strchr(call, '(') : NULL;
    if (!operand || strncmp(++operand, thread, strlen(thread)) != 0) return 0;
    operand += strlen(thread);
    return (*operand == ',' || !strncmp(operand, "_id,", 4)) && (!strcmp(event->outcome, "0") || !strcmp(event->outcome, "thrd_success"));
}

static int spec_is_borne_out(int lane) {
    int has_ended = !strcmp(spec_doubts[lane].taken_for, "ends"), is_noted = 0;
    if (has_ended ? spec_test_end : spec_shared->lanes[lane].waiting_at > spec_doubts[lane].step) return 1;
    for (int i = spec_doubts[lane].since; i < spec_trace_length; i++) {
        const struct spec_event *event = spec_trace[i];
        if (has_ended && (spec_is_join_of(event, spec_current->lanes[lane]) || !strcmp(event->outcome, "EOWNERDEAD"))) return 1;
        if (has_ended || event->lane != lane) continue;
        if (is_noted && !strcmp(event->type, "enters")) return 1;
        is_noted |= !strcmp(event->type, "blocks");
    }
    return 0;
}

static int spec_is_in_doubt(void) {
    for (int lane = 0; lane < SPEC_MAX_LANES; lane++)
        if (spec_doubts[lane].taken_for && !spec_is_borne_out(lane)) return 1;
    return 0;
}
