#if defined __linux__ || defined _WIN32
static void *end_at_once(void *unused) { return unused; }

static int run_threads(int count) {
    for (pthread_t thread; count > 0; count--)
        if (pthread_create(&thread, NULL, end_at_once, NULL) != 0 || pthread_join(thread, NULL) != 0) return 0;
    return 1;
}
#endif

#ifdef __linux__
#include <stdio.h>

/* The part of the process that is none of the program's mappings, and so an emulator's. */
static long long foreign_kibibytes(void) {
    long long pages = 0, mapped = 0;
    FILE *size = fopen("/proc/self/statm", "r"), *maps = fopen("/proc/self/maps", "r");
    if (size && maps && fscanf(size, "%lld", &pages) == 1)
        for (unsigned long long from, to; fscanf(maps, "%llx-%llx%*[^\n]", &from, &to) == 2;) mapped += (to - from) / 1024;
    if (size) fclose(size);
    if (maps) fclose(maps);
    return pages * (sysconf(_SC_PAGESIZE) / 1024) - mapped;
}

/* qemu-user 7.2 keeps some 280 KiB of every thread that has ended, so a long race would use up the machine's memory. */
static void require_cheap_threads(void) {
    enum { BATCHES = 3, THREADS = 64, KIB_EACH = 64 };
    for (int batch = 0; batch < BATCHES; batch++) {
        long long before = foreign_kibibytes();
        if (before < THREADS * KIB_EACH) return;
        if (!run_threads(THREADS) || foreign_kibibytes() - before < THREADS * KIB_EACH) return;
    }
    spec_give_up("the emulator keeps memory for every thread that has ended");
}
#elif defined _WIN32
#include <time.h>

/* Under Wine each thread takes several requests to a server. On Windows, clock() is the time that has passed. */
static void require_cheap_threads(void) {
    enum { THREADS = 200, MANY_THREADS = 10000, PATIENCE_SECONDS = 5 };
    clock_t began = clock();
    if (run_threads(THREADS) && (clock() - began) * (MANY_THREADS / THREADS) > PATIENCE_SECONDS * CLOCKS_PER_SEC)
        spec_give_up("the system starts threads too slowly for so long a race");
}
#else
static void require_cheap_threads(void) {}
#endif
