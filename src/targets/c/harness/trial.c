/* Trying out a call that a test only leans on, so that a stub of it does not decide the test. */
enum { SPEC_TRIAL_MS = 10000 };

void spec_doze(void) { spec_let_others_run(); }

static int spec_reaches(atomic_int *stage, int least, long long most_ms) {
    spec_shared->napping++;
    for (long long began = spec_now_ms(); *stage < least && spec_now_ms() - began < most_ms;) spec_let_others_run();
    spec_shared->napping--;
    return *stage >= least;
}

int spec_await_trial(atomic_int *stage, int least) { return spec_reaches(stage, least, SPEC_TRIAL_MS); }

int spec_try_in_thread(void *(*trial)(void *), atomic_int *stage, int least) {
    pthread_t thread;
    return pthread_create(&thread, NULL, trial, NULL) == 0 && spec_await_trial(stage, 1) &&
           spec_reaches(stage, least, spec_setting("PTHREAD_SPEC_GRACE_MS", 200));
}

_Noreturn void spec_give_up(const char *reason) {
    spec_shared->skipped_because = reason;
    spec_finish();
}
