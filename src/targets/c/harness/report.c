/* The trace in the schedule's order, the verdict that follows from it, and both in print. */
enum { SPEC_MAX_TRACE = 2 * SPEC_MAX_EVENTS };
enum { SPEC_EXIT_FAILED = 1, SPEC_EXIT_NOT_RUN = 77 };

static struct spec_event *spec_trace[SPEC_MAX_TRACE + 1];
static int spec_trace_length;

static const char *spec_variant_name(void) { return spec_variant < 0 ? NULL : spec_current->variants[spec_variant].name; }

static void spec_add_to_trace(struct spec_event *event) {
    if (!event->outcome[0]) spec_word(event->outcome, event->convention, event->value);
    /* After undefined use nothing is expected: a surprise is only the last thing observed. */
    if (event->unexpected && !event->scored && !event->frame.label) event->frame.label = "";
    if (spec_trace_length < SPEC_MAX_TRACE + event->unexpected) spec_trace[spec_trace_length++] = event;
}

/* Taking one lane's events at a time keeps the trace free of accidents of timing. */
static void spec_collect(int lane) {
    for (int i = 0; i < spec_shared->event_count && i < SPEC_MAX_EVENTS; i++) {
        struct spec_event *event = &spec_shared->events[i];
        if (!event->ready || event->lane != lane) continue;
        event->ready = 0;
        spec_add_to_trace(event);
    }
}

static const char *spec_expected(const struct spec_event *event) {
    static char text[SPEC_TEXT];
    text[0] = '\0';
    for (int i = 0; event->allowed[i]; i++) {
        if (i > 0) spec_append(text, " or ");
        spec_append(text, event->allowed[i]);
    }
    return event->unexpected && event->scored ? text : NULL;
}

/* No control character gets out as itself. A NUL comes as the overlong pair C0 80, which does not end a string. */
static void spec_print_escaped(const char *text) {
    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        int is_pair = (at[0] == 0xc0 && at[1] == 0x80) || (at[0] == 0xc2 && at[1] >= 0x80 && at[1] < 0xa0);
        if (is_pair) printf("\\u%04x", at[0] == 0xc0 ? 0 : at[1]);
        else if (*at < ' ' || *at == 0x7f) printf("\\u%04x", *at);
        else printf(spec_wants_json && (*at == '"' || *at == '\\') ? "\\%c" : "%c", *at);
        at += is_pair;
    }
}

static void spec_print_field(const char *before, const char *name, const char *text) {
    if (!text) return;
    printf("%s\"%s\":\"", before, name);
    spec_print_escaped(text);
    putchar('"');
}

static void spec_print_json(const char *status, const char *observed) {
    spec_print_field("{", "id", spec_current->id);
    spec_print_field(",", "status", status);
    spec_print_field(",", "observed", observed);
    spec_print_field(",", "variant", spec_variant_name());
    spec_print_field(",", "hash", spec_current->hash);
    printf(",\"trace\":[");
    for (int i = 0; i < spec_trace_length; i++) {
        const struct spec_event *event = spec_trace[i];
        spec_print_field(i ? ",{" : "{", "lane", spec_current->lanes[event->lane]);
        spec_print_field(",", "type", event->type);
        spec_print_field(",", "call", event->frame.call);
        spec_print_field(",", "outcome", event->outcome);
        spec_print_field(",", "routine", event->frame.routine);
        spec_print_field(",", "expected", spec_expected(event));
        if (event->frame.label) printf(",\"shown\":true");
        if (event->frame.label && event->frame.label[0]) spec_print_field(",", "label", event->frame.label);
        putchar('}');
    }
    puts("]}");
}

static void spec_print_text(const char *status, const char *observed) {
    for (int i = 0; i < spec_trace_length; i++) {
        const struct spec_event *event = spec_trace[i];
        printf("%-10s %s", spec_current->lanes[event->lane], event->frame.routine ? "  " : "");
        spec_print_escaped(event->frame.call);
        if (event->outcome[0]) printf(": %s", event->outcome);
        if (spec_expected(event)) printf(" (expected %s)", spec_expected(event));
        putchar('\n');
    }
    printf("%s", spec_current->id);
    if (spec_variant_name()) printf(" with %s", spec_variant_name());
    printf(": %s (", status);
    spec_print_escaped(observed);
    puts(")");
}

static _Noreturn void spec_report(const char *status, const char *observed) {
    (spec_wants_json ? spec_print_json : spec_print_text)(status, observed);
    fflush(stdout);
    int failed = !strcmp(status, "fail") || !strcmp(status, "error");
    int not_run = !strcmp(status, "unsupported") || !strcmp(status, "skipped");
    _Exit(failed ? SPEC_EXIT_FAILED : not_run ? SPEC_EXIT_NOT_RUN : 0);
}

static _Noreturn void spec_judge(void) {
    char observed[SPEC_TEXT] = "";
    if (spec_shared->skipped_because) {
        spec_trace_length = 0;
        spec_report("skipped", spec_shared->skipped_because);
    }
    for (int i = 0; i < spec_trace_length; i++) {
        const struct spec_event *event = spec_trace[i];
        if (spec_expected(event)) {
            const char *excuse = spec_excuse(event->outcome);
            if (excuse) {
                spec_trace_length = 0;
                spec_report("skipped", excuse);
            }
            /* POSIX lets a system insist that a robust mutex be process-shared. */
            if (spec_current->private_robust && !strcmp(event->outcome, "EINVAL") &&
                strstr(event->frame.call, "pthread_mutex_init(")) {
                spec_trace_length = 0;
                spec_report("unsupported", "a robust mutex must be process-shared here");
            }
#if !defined(_POSIX_THREAD_PROCESS_SHARED) || _POSIX_THREAD_PROCESS_SHARED < 0
            /* sem_init() asks for sharing by a number, so the test does not name that option. */
            if (!strcmp(event->outcome, "EPERM") && strstr(event->frame.call, "sem_init(") && strstr(event->frame.call, ", 1, ")) {
                spec_trace_length = 0;
                spec_report("unsupported", "EPERM, no _POSIX_THREAD_PROCESS_SHARED");
            }
#endif
            strcpy(observed, event->outcome);
            if (spec_current->absent_option) {
                spec_append(observed, ", no ");
                spec_append(observed, spec_current->absent_option);
            }
            int absent = spec_current->absent_option || !strcmp(observed, "ENOSYS");
            spec_report(absent ? "unsupported" : spec_current->broken, observed);
        }
        if (!event->frame.label) continue;
        if (observed[0]) spec_append(observed, ", ");
        spec_append(observed, event->frame.label);
        if (event->frame.label[0]) spec_append(observed, " ");
        spec_append(observed, event->outcome[0] ? event->outcome : "returns");
    }
    spec_report(spec_current->held, observed[0] ? observed : "returns");
}
