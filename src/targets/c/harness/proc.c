/* Linux shows each thread's state in /proc, so blocking is observed instead of slept for. */
#ifdef SPEC_LINUX
#include <dirent.h>
#include <fcntl.h>

enum { SPEC_MAX_TASKS = 2048 };
/* A thread that burns this many clock ticks, of 10 ms, inside one call is spinning; and then, spinning for good. */
enum { SPEC_SPIN_TICKS = 10, SPEC_LIVELOCK_TICKS = 200 };
enum { SPEC_STAT_UTIME = 14, SPEC_STAT_STIME = 15, SPEC_STAT_EXIT_CODE = 52 };

struct spec_task {
    int pid, tid;
    char state;
    long switches, first_ticks; /* the ticks are -1 until the thread is seen awake */
};

static struct spec_task spec_tasks[SPEC_MAX_TASKS];
static int spec_task_count, spec_proc_progress;

static const char *spec_read_task_file(int pid, int tid, const char *name) {
    static char text[8192];
    if (pid) snprintf(text, sizeof text, "/proc/%d/task/%d/%s", pid, tid, name);
    else snprintf(text, sizeof text, "/proc/self/task/%d/%s", tid, name);
    int file = open(text, O_RDONLY);
    if (file < 0) return NULL;
    ssize_t length = read(file, text, sizeof text - 1);
    close(file);
    if (length <= 0) return NULL;
    text[length] = '\0';
    return text;
}

/* It may be absent, or that of another PID namespace, where our numbers are strangers'. */
static int spec_is_proc_usable(void) {
    static const char in_namespaces[] = "\nNSpid:\t";
    const char *text = spec_read_task_file(0, spec_thread_id(), "status");
    if (!text || !strstr(text, "\nState:\t") || !strstr(text, "ctxt_switches:")) return 0;
    if (!(text = strstr(text, in_namespaces))) return 1;
    text += strlen(in_namespaces);
    return text[strspn(text, "0123456789")] == '\n';
}

/* The sum of some fields of the thread's stat file, or 0 if the thread is gone. */
static long spec_read_stat(int pid, int tid, int first, int last) {
    const char *text = spec_read_task_file(pid, tid, "stat");
    long sum = 0;
    if (text) text = strrchr(text, ')');
    for (int field = 3; text && field <= last && (text = strchr(text + 1, ' ')); field++)
        if (field >= first) sum += atol(text);
    return sum;
}

static int spec_read_task(int pid, int tid, struct spec_task *task) {
    static const char state[] = "\nState:\t", switches[] = "ctxt_switches:";
    const char *text = spec_read_task_file(pid, tid, "status");
    if (!text || !(text = strstr(text, state))) return 0;
    *task = (struct spec_task){.pid = pid, .tid = tid, .state = text[sizeof state - 1], .first_ticks = -1};
    for (; (text = strstr(text, switches)); text++) task->switches += atol(text + sizeof switches);
    return 1;
}

static int spec_list_tasks(struct spec_task *tasks) {
    int count = 0, supervisor = spec_thread_id();
    for (int lane = 0; lane < SPEC_MAX_LANES; lane++) {
        int pid = spec_shared->lanes[lane].pid, listed = pid == 0;
        for (int other = 0; other < lane; other++) listed |= spec_shared->lanes[other].pid == pid;
        char path[32];
        snprintf(path, sizeof path, "/proc/%d/task", pid);
        DIR *folder = listed ? NULL : opendir(path);
        if (!folder) continue;
        for (struct dirent *entry; count < SPEC_MAX_TASKS && (entry = readdir(folder));)
            if (atoi(entry->d_name) > 0 && atoi(entry->d_name) != supervisor)
                count += spec_read_task(pid, atoi(entry->d_name), &tasks[count]);
        closedir(folder);
    }
    return count;
}

/* Threads that are asleep at two looks, and never ran in between, were all asleep at once. */
static enum spec_motion spec_look_in_proc(void) {
    static struct spec_task now[SPEC_MAX_TASKS];
    int count = spec_list_tasks(now), progress = spec_shared->progress;
    if (progress != spec_proc_progress) spec_task_count = 0;
    int moving = count != spec_task_count || count == 0, spinning = 0;
    for (int i = 0; i < count; i++) {
        const struct spec_task *before = i < spec_task_count && spec_tasks[i].tid == now[i].tid ? &spec_tasks[i] : NULL;
        if (before) now[i].first_ticks = before->first_ticks;
        int sleeps = strchr("STZ", now[i].state) != NULL;
        /* At a first look everything counts as moving, so a sleeper's ticks are not needed. */
        if (sleeps && (!before || (before->state == now[i].state && before->switches == now[i].switches))) {
            moving |= !before;
            continue;
        }
        long ticks = spec_read_stat(now[i].pid, now[i].tid, SPEC_STAT_UTIME, SPEC_STAT_STIME);
        if (now[i].first_ticks < 0) now[i].first_ticks = ticks;
        if (ticks - now[i].first_ticks < SPEC_SPIN_TICKS) moving = 1;
        else if (ticks - now[i].first_ticks < SPEC_LIVELOCK_TICKS) spinning = 1;
    }
    memcpy(spec_tasks, now, count * sizeof *now);
    spec_task_count = count;
    spec_proc_progress = progress;
    return moving ? SPEC_MOVING : spinning ? SPEC_STUCK : SPEC_ASLEEP;
}

static int spec_lane_end_in_proc(int lane) {
    int pid = spec_shared->lanes[lane].pid, tid = spec_shared->lanes[lane].tid;
    struct spec_task task;
    if (tid == 0 || (spec_read_task(pid, tid, &task) && task.state != 'Z')) return 0;
    if (!spec_read_task(pid, pid, &task) || task.state != 'Z') return SPEC_EXITED;
    int fatal_signal = spec_read_stat(pid, pid, SPEC_STAT_EXIT_CODE, SPEC_STAT_EXIT_CODE) & 0x7f;
    return fatal_signal ? fatal_signal : SPEC_EXITED;
}
#endif
