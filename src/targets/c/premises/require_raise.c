#ifdef SIGURG
static volatile sig_atomic_t raise_handled;

static void note_raise(int sig) { raise_handled = sig; }

static void require_raise(void) {
    struct sigaction action = {.sa_handler = note_raise}, before;
    sigaction(SIGURG, &action, &before);
    raise(SIGURG);
    if (!raise_handled) spec_give_up("raise() runs no handler");
    sigaction(SIGURG, &before, NULL);
}
#else
static void require_raise(void) {}
#endif
