/* A test with variants: each runs by itself, and the first that does not hold gives the verdict. */
static char *spec_read_all(FILE *stream) {
    char *text = NULL;
    for (size_t length = 0;;) {
        if (!(text = realloc(text, length + BUFSIZ + 1))) abort();
        size_t more = fread(text + length, 1, BUFSIZ, stream);
        text[length += more] = '\0';
        if (more == 0) return text;
    }
}

/* In JSON, the fields from the status to the variant's name. A quote inside a string is escaped, so it misleads no search. */
static void spec_print_omitted(const char *report, int index) {
    const char *from = strstr(report, "\"status\":"), *to = strstr(report, ",\"hash\":");
    if (from && to) printf("%s{%.*s}", index > 0 ? "," : ",\"omitted\":[", (int)(to - from), from);
}

static _Noreturn void spec_report_variants(const char *verdict, int status, char **omitted, int omitted_count) {
    if (spec_wants_json) {
        printf("%.*s", (int)(strrchr(verdict, '}') - verdict), verdict);
        for (int i = 0; i < omitted_count; i++) spec_print_omitted(omitted[i], i);
        puts(omitted_count > 0 ? "]}" : "}");
    }
    fflush(stdout);
    _Exit(status);
}

static int spec_count_variants(void) {
    int count = 0;
    while (spec_current->variants && spec_current->variants[count].name) count++;
    return count;
}

/* Returns in the process that is to supervise the variant `spec_variant`. */
static void spec_run_variants(const char *program) {
    int count = spec_count_variants(), omitted_count = 0;
    char **omitted = calloc(count, sizeof *omitted), *held = NULL, *report = NULL;
    if (!omitted) abort();
    for (spec_variant = 0; spec_variant < count; spec_variant++) {
        int status = spec_run_variant(program, &report);
        if (status == SPEC_IS_VARIANT) return;
        if (status == SPEC_CANNOT_START) {
            char reason[SPEC_TEXT];
            snprintf(reason, sizeof reason, "cannot start its variants here: run it with each --variant from 0 to %d", count - 1);
            spec_variant = -1;
            spec_report("skipped", reason);
        }
        int is_known = status == 0 || status == SPEC_EXIT_FAILED || status == SPEC_EXIT_NOT_RUN;
        if (!is_known || !strchr(report, spec_wants_json ? '}' : ')')) spec_report("error", "no report");
        if (!spec_wants_json) printf("%s%s", spec_variant > 0 ? "\n" : "", report);
        fflush(stdout);
        /* Another system's extension is only observed, even where it does not hold. */
        int is_broken = status == SPEC_EXIT_FAILED || (status == 0 && strstr(report, ",\"expected\":"));
        if (is_broken) spec_report_variants(report, status, omitted, omitted_count);
        if (status == SPEC_EXIT_NOT_RUN) omitted[omitted_count++] = report;
        else if (!held) held = report;
    }
    if (!held) spec_report_variants(omitted[0], SPEC_EXIT_NOT_RUN, NULL, 0);
    if (!spec_wants_json) printf("\n%s: %d of %d variants ran, and none failed\n", spec_current->id, count - omitted_count, count);
    spec_report_variants(held, 0, omitted, omitted_count);
}
