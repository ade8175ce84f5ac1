/*
 * Emscripten under Node. Each thread is a worker, and Node's own thread, which runs none of the test, sees traps and
 * ends the process. Nothing here serves the library's queues of calls, or a waiting thread would get signals by our help.
 */
#ifdef __EMSCRIPTEN__
#include <emscripten/em_js.h>
#include <emscripten/threading.h>
#include <math.h>

/* A worker takes less CPU time than this to start. A thread that burns more in one call spins; and then, for good. */
enum { SPEC_SPIN_MS = 400, SPEC_LIVELOCK_MS = 2000, SPEC_LOOK_MS = 20, SPEC_THREAD_IDS = 1024 };
enum { SPEC_ALL_ASLEEP = -1, SPEC_FROM_SIGNAL = 128, SPEC_LAST_WAIT_MS = 10000 };

static atomic_int spec_node_status = -1, spec_test_end, spec_threads_named, spec_thread_ended[SPEC_THREAD_IDS];

/* Node would end at a trap, and also when main() has left other threads behind. `signals` are in the order of the patterns. */
EM_JS(void, spec_keep_node, (atomic_int *status, atomic_int *end, const int *signals), {
    const traps = ['^Aborted', 'unaligned', 'out of bounds|call stack', 'by zero', ""];
    const numbers = HEAP32.slice(signals / 4, signals / 4 + traps.length);
    process.on('uncaughtException', (error) => {
        const trap = traps.findIndex((words) => new RegExp(words).test(error.message));
        ABORT = false;
        if (error != 'unwind') Atomics.compareExchange(HEAP32, end / 4, 0, numbers[trap]);
    });
    setInterval(() => {}, 1e9);
    Atomics.waitAsync(HEAP32, status / 4, -1).value.then(() => process.exit(HEAP32[status / 4]));
})

/* Copies out one of Node's variables that are meant for the harness, as NAME=VALUE, if there are so many. */
EM_JS(int, spec_node_variable, (int index, char *text, int size), {
    const entry = Object.entries(process.env).filter(([name]) => name.startsWith('PTHREAD_SPEC_'))[index];
    if (entry) HEAPU8.set(Buffer.from(entry.join('=')).subarray(0, size - 1), text);
    return entry ? 1 : 0;
})

/* A worker comes back to its event loop when its thread has ended. */
EM_JS(void, spec_note_thread_end, (atomic_int *ended), {
    queueMicrotask(() => _pthread_self() || Atomics.store(HEAP32, ended / 4, 1));
})

/* Of Node's other threads that are awake, the least CPU time in ms that one has had since it was first seen so. */
EM_JS(int, spec_least_busy, (int afresh), {
    const { readdirSync, readFileSync, readlinkSync } = require('fs');
    const first = globalThis.specFirstSeen = afresh ? new Map() : globalThis.specFirstSeen;
    const attempt = (read) => { try { return read(); } catch (gone) { return ""; } };
    const me = attempt(() => readlinkSync('/proc/thread-self').split('/').pop());
    const times = [];
    for (const task of me ? readdirSync('/proc/self/task') : []) {
        const stat = task == me ? "" : attempt(() => readFileSync('/proc/self/task/' + task + '/stat', 'latin1'));
        const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
        if (fields[0] != 'R' && fields[0] != 'D') continue;
        const used = 10 * (Number(fields[11]) + Number(fields[12]));
        if (!first.has(task)) first.set(task, used);
        times.push(used - first.get(task));
    }
    return times.length ? Math.min(...times) : -1;
})

/* The library leaves output to Node's own thread, which a test can bring to a deadlock. The report must not need it. */
EM_JS(int, spec_write_report, (const char *bytes, int size), {
    try {
        return require('fs').writeSync(1, HEAPU8.slice(Number(bytes), Number(bytes) + size));
    } catch (error) {
        return error.code == 'EAGAIN' ? 0 : size;
    }
})

EM_JS(void, spec_kill_node, (void), { process.kill(process.pid, 'SIGKILL'); })

static ssize_t spec_write_all(void *unused, const char *bytes, size_t size) {
    (void)unused;
    for (size_t done = 0; done < size;) done += spec_write_report(bytes + done, (int)(size - done));
    return (ssize_t)size;
}

static FILE *spec_output;
#undef stdout
#define stdout spec_output
#define printf(...) fprintf(spec_output, __VA_ARGS__)
#define puts(line) fprintf(spec_output, "%s\n", line)
#define putchar(character) fputc(character, spec_output)

__attribute__((constructor)) static void spec_meet_node(void) {
    if (!(spec_output = fopencookie(NULL, "w", (cookie_io_functions_t){.write = spec_write_all}))) abort();
    spec_keep_node(&spec_node_status, &spec_test_end, (const int[]){SIGABRT, SIGBUS, SIGSEGV, SIGFPE, SIGILL});
    char *text;
    for (int i = 0; (text = calloc(1, SPEC_TEXT)) && spec_node_variable(i, text, SPEC_TEXT); i++) putenv(text);
    free(text);
}

static void spec_nap_while(atomic_int *word, int value, int most_ms) { emscripten_futex_wait(word, value, most_ms); }

static void spec_wait_while(atomic_int *word, int value) { emscripten_futex_wait(word, value, INFINITY); }

static void spec_wake(atomic_int *word) { emscripten_futex_wake(word, INT_MAX); }

/* sched_yield() does nothing here. */
static void spec_let_others_run(void) { emscripten_futex_wait(&(int){0}, 0, 0.001); }

static _Noreturn void spec_halt(void) {
    for (atomic_int never = 0;;) spec_wait_while(&never, 0);
}

/* The library's ways out leave Node running while it has workers. */
static _Noreturn void spec_leave_node(int status) {
    spec_node_status = status;
    spec_wake(&spec_node_status);
    emscripten_futex_wait(&(int){0}, 0, SPEC_LAST_WAIT_MS);
    spec_kill_node();
    spec_halt();
}

/* In place of the library's, by which a signal's default action would take the supervisor along. */
_Noreturn void _Exit(int status) {
    spec_test_end = status > SPEC_FROM_SIGNAL ? status - SPEC_FROM_SIGNAL : SPEC_EXITED + status;
    spec_halt();
}
#define _Exit spec_leave_node
#define exit(status) (fflush(stdout), spec_leave_node(status))

static int spec_thread_id(void) {
    int id = 1 + spec_threads_named++ % (SPEC_THREAD_IDS - 1);
    spec_thread_ended[id] = 0;
    spec_note_thread_end(&spec_thread_ended[id]);
    return id;
}

static int spec_lane_end(int lane) { return spec_thread_ended[spec_shared->lanes[lane].tid] ? SPEC_EXITED : 0; }

static long long spec_looked_at, spec_quiet_ms;
static int spec_looks;

static void spec_watch_afresh(void) {
    spec_looked_at = spec_now_ms();
    spec_quiet_ms = spec_looks = 0;
}

/*
 * The library's waits wake every 100 ms to look for a cancellation request, so it takes a grace period to tell a block.
 * Where Node can read /proc, that counts only the time in which no thread waits for a processor.
 */
static enum spec_motion spec_look(void) {
    static int least_busy;
    if (spec_has_moved()) spec_watch_afresh();
    long long grace = spec_setting("PTHREAD_SPEC_GRACE_MS", 200), passed = spec_now_ms() - spec_looked_at;
    int is_settled = spec_quiet_ms >= grace;
    if (passed >= SPEC_LOOK_MS) {
        spec_looked_at += passed;
        int busy = spec_least_busy(spec_looks++ == 0);
        if (busy == SPEC_ALL_ASLEEP || busy >= SPEC_SPIN_MS) {
            least_busy = busy;
            spec_quiet_ms += passed < 2 * SPEC_LOOK_MS ? passed : 2 * SPEC_LOOK_MS;
        }
    }
    if (!is_settled) return SPEC_MOVING;
    return least_busy == SPEC_ALL_ASLEEP || least_busy >= SPEC_LIVELOCK_MS ? SPEC_ASLEEP : SPEC_STUCK;
}
#endif
