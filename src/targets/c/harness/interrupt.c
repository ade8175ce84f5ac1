/* A program that is told to end, or whose parent has ended, leaves no process and no semaphore behind. */
static void spec_kill_test(void);

#if (defined(SPEC_UNIX) || defined(_WIN32)) && !defined(SPEC_NO_NAMED_SEMAPHORES)
#include <semaphore.h>
#endif

#ifdef SPEC_UNIX
static const int spec_interrupts[] = {SIGHUP, SIGINT, SIGTERM};
static atomic_int spec_interrupt;
static pid_t spec_parent, spec_catcher;

static void spec_note_interrupt(int number) { spec_interrupt = number; }

static void spec_handle_interrupts(void (*handler)(int)) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    for (size_t i = 0; i < sizeof spec_interrupts / sizeof *spec_interrupts; i++) sigaction(spec_interrupts[i], &action, NULL);
}

static void spec_note_parent(void) { spec_parent = getppid(); }

static void spec_catch_interrupts(void) {
    spec_catcher = getpid();
    spec_handle_interrupts(spec_note_interrupt);
}

static void spec_release_interrupts(void) { spec_handle_interrupts(SIG_DFL); }

static void spec_remove_semaphores(void) {
    if (!spec_names[0][0] || !spec_uses(SPEC_USES_NAMES)) return;
#ifndef SPEC_NO_NAMED_SEMAPHORES
    for (int i = 0; i < SPEC_MAX_NAMES; i++) sem_unlink(spec_names[i]);
#endif
#ifdef SPEC_LINUX
    /* A test may have lengthened a name, and sem_unlink() may be what is broken. */
    char stem[sizeof *spec_names];
    snprintf(stem, sizeof stem, "pthread-spec-%d-", spec_process_id());
    DIR *folder = opendir("/dev/shm");
    for (struct dirent *entry; folder && (entry = readdir(folder));) {
        const char *name = entry->d_name + (strncmp(entry->d_name, "sem.", 4) ? 0 : 4);
        if (!strncmp(name, stem, strlen(stem))) unlinkat(dirfd(folder), entry->d_name, 0);
    }
    if (folder) closedir(folder);
#endif
}

static void spec_heed_interrupt(void) {
    int number = spec_interrupt ? spec_interrupt : getppid() != spec_parent ? SIGHUP : 0;
    if (!number) return;
    spec_kill_test();
    spec_remove_semaphores();
    spec_release_interrupts();
    kill(getpid(), number);
    _Exit(128 + number);
}
#else
static void spec_note_parent(void) {}
static void spec_catch_interrupts(void) {}
static void spec_remove_semaphores(void) {}
static void spec_heed_interrupt(void) {}
#endif
