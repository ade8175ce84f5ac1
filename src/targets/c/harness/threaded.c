/* Without fork, the supervisor is one more thread of the test's process. */
#ifdef SPEC_NO_FORK
static atomic_int spec_test_end;

static int spec_process_id(void) { return (int)getpid(); }

void *spec_map_shared(size_t size) {
    void *memory = calloc(1, size);
    if (memory) return memory;
    perror("calloc");
    exit(2);
}

static int spec_process_end(void) { return spec_test_end; }

static void spec_kill_test(void) {}

static void spec_on_crash(int number) {
    spec_test_end = number;
    for (;;) spec_wait_while(&spec_test_end, number);
}

static void *spec_supervisor_thread(void *unused) {
    (void)unused;
    spec_follow_schedule();
}

static int spec_run_variant(const char *program, char **report) {
    char options[96];
    snprintf(options, sizeof options, "%s --variant %d --effort %ld", spec_wants_json ? " --json" : "", spec_variant,
             (long)spec_effort);
    /* The program's name goes through the environment, so that no shell reads it as syntax. */
#ifdef _WIN32
    const char *start = "\"%SPEC_PROGRAM%\"";
    if (_putenv_s("SPEC_PROGRAM", program) != 0) return -1;
#else
    const char *start = "\"$SPEC_PROGRAM\"";
    if (setenv("SPEC_PROGRAM", program, 1) != 0) return -1;
#endif
    char command[SPEC_TEXT];
    snprintf(command, sizeof command, "%s%s", start, options);
    FILE *stream = popen(command, "r");
    if (!stream) return -1;
    *report = spec_read_all(stream);
    int status = pclose(stream);
#ifdef _WIN32
    return status;
#else
    return status != -1 && WIFEXITED(status) ? WEXITSTATUS(status) : -1;
#endif
}

static void spec_launch(void) {
    const int crashes[] = {SIGSEGV, SIGILL, SIGFPE, SIGABRT};
    for (size_t i = 0; i < sizeof crashes / sizeof *crashes; i++) signal(crashes[i], spec_on_crash);
    pthread_t supervisor;
    if (pthread_create(&supervisor, NULL, spec_supervisor_thread, NULL) == 0) return;
    fputs("cannot start the supervisor\n", stderr);
    exit(2);
}
#endif
