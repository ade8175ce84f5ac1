#ifdef SIGURG
static atomic_int kill_trial; /* 1 while the thread waits, 2 once it is signaled, 3 at its end */
static atomic_int kill_handled;
static pthread_t kill_target;

static void note_kill(int sig) { kill_handled = sig; }

static void *await_kill(void *unused) {
    kill_target = pthread_self();
    kill_trial = 1;
    while (kill_trial == 1) spec_doze();
    spec_doze();
    kill_trial = 3;
    return unused;
}

static void require_pthread_kill(void) {
    struct sigaction action = {.sa_handler = note_kill}, before;
    sigaction(SIGURG, &action, &before);
    if (!spec_try_in_thread(await_kill, &kill_trial, 1)) return;
    pthread_kill(kill_target, SIGURG);
    kill_trial = 2;
    if (spec_await_trial(&kill_trial, 3) && !kill_handled) spec_give_up("pthread_kill() runs no handler in a thread that is busy or waits");
    sigaction(SIGURG, &before, NULL);
}
#else
static void require_pthread_kill(void) {}
#endif
