/* Without fork, the supervisor is one more thread of the test's process. */
static void spec_on_crash(int number) {
    spec_test_end = number;
    for (;;) spec_wait_while(&spec_test_end, number);
}

static void *spec_supervisor_thread(void *unused) {
    (void)unused;
    spec_follow_schedule();
}

static int spec_run_variant(const char *program, char **report) {
#if !defined(SPEC_NO_FORK)
    (void)program;
    return spec_fork_variant(report);
#elif defined(SPEC_NO_POPEN)
    (void)program, (void)report;
    return SPEC_CANNOT_START;
#else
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
    if (!stream) return SPEC_CANNOT_START;
    *report = spec_read_all(stream);
    int status = pclose(stream);
#ifndef _WIN32
    status = status != -1 && WIFEXITED(status) ? WEXITSTATUS(status) : -1;
#endif
    /* There is no shell, or it cannot run the program: as under an emulator. */
    return !**report && status > 0 ? SPEC_CANNOT_START : status;
#endif
}

static void spec_launch_thread(void) {
    const int crashes[] = {SIGSEGV, SIGILL, SIGFPE, SIGABRT};
    for (size_t i = 0; i < sizeof crashes / sizeof *crashes; i++) signal(crashes[i], spec_on_crash);
    /* Any other test leaves nothing behind, and may have its own use for these signals. */
    if (spec_uses(SPEC_USES_NAMES)) spec_catch_interrupts();
#ifdef SPEC_UNIX
    /* A signal for the process is one for the test's threads. SIGURG is for trials. */
    sigset_t all, usual;
    sigfillset(&all);
    sigdelset(&all, SIGURG);
    sigprocmask(SIG_BLOCK, &all, &usual);
#endif
    pthread_t supervisor;
    if (pthread_create(&supervisor, NULL, spec_supervisor_thread, NULL) != 0) {
        fputs("cannot start the supervisor\n", stderr);
        exit(2);
    }
#ifdef SPEC_UNIX
    sigprocmask(SIG_SETMASK, &usual, NULL);
#endif
}
