/*
 * What planted faults share. Each is built twice: as a library that LD_PRELOAD puts in front of
 * glibc, and with -DWITNESS as a program that exits 0 unless that library is there.
 */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

/* The time on `clock` in `ms` milliseconds. */
static inline struct timespec in_ms(clockid_t clock, long ms) {
  struct timespec time;
  clock_gettime(clock, &time);
  long long ns = time.tv_sec * 1000000000LL + time.tv_nsec + ms * 1000000LL;
  return (struct timespec){ns / 1000000000, ns % 1000000000};
}

#ifndef WITNESS

struct real {
  const char *name;
  void *address;
};

static inline void *look_up(struct real *real) {
  if (real->address) return real->address;
  int saved = errno;
  /* dlsym() may give the condition variables of LinuxThreads, which have another layout. */
  bool versioned = strncmp(real->name, "pthread_cond_", 13) == 0;
  void *address = versioned ? dlvsym(RTLD_NEXT, real->name, "GLIBC_2.3.2") : NULL;
  real->address = address ? address : dlsym(RTLD_NEXT, real->name);
  errno = saved;
  return real->address;
}

/* glibc's own function: REAL(pthread_mutex_lock)(mutex). */
#define REAL(name)                                                                                 \
  ({                                                                                               \
    static struct real real_ __attribute__((section("reals"), used, aligned(16))) = {#name, NULL}; \
    (__typeof__(&name))look_up(&real_);                                                            \
  })

/* All are looked up at load time, because dlsym() is not safe in a signal handler. */
extern struct real __start_reals[] __attribute__((weak, visibility("hidden")));
extern struct real __stop_reals[] __attribute__((weak, visibility("hidden")));
__attribute__((constructor)) static void look_up_all(void) {
  for (struct real *real = __start_reals; real < __stop_reals; real++) look_up(real);
}

static inline uint64_t split_mix(uint64_t *state) {
  uint64_t bits = *state += 0x9e3779b97f4a7c15;
  bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
  return bits ^ bits >> 31;
}

/* In shared memory, or each variant, being a child, would draw the same numbers. */
static _Atomic uint64_t *next_seed;
__attribute__((constructor)) static void choose_seed(void) {
  next_seed = mmap(NULL, sizeof *next_seed, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  const char *given = getenv("FAULT_SEED");
  *next_seed = (given ? strtoull(given, NULL, 10) : (uint64_t)in_ms(CLOCK_MONOTONIC, 0).tv_nsec) << 32;
}

/* Each thread has a state, so that asking does not synchronize threads. */
static inline uint64_t next_random(void) {
  static __thread uint64_t state __attribute__((tls_model("initial-exec")));
  if (!state) state = split_mix(&(uint64_t){(*next_seed)++});
  return split_mix(&state);
}

/* True for one call in n: with FAULT_SEED the same calls in each run, and otherwise others. */
#define ONE_IN(n) (next_random() % (n) == 0)

#else

#define EXPECT(condition)                                                      \
  do {                                                                         \
    if (!(condition)) {                                                        \
      fprintf(stderr, "%s:%d: expected %s\n", __FILE__, __LINE__, #condition); \
      _exit(1);                                                                \
    }                                                                          \
  } while (0)

/* Ends a witness that hangs. It is slow to come, so prefer an EXPECT that fails. */
__attribute__((constructor)) static void end_a_hang(void) { alarm(20); }

/* Whether the thread or process is blocked in the kernel. False once it has ended. */
static inline bool is_asleep(pid_t tid) {
  char text[128] = "";
  snprintf(text, sizeof text, "/proc/%d/stat", tid);
  int file = open(text, O_RDONLY);
  if (file < 0) return false;
  ssize_t length = read(file, text, sizeof text - 1);
  close(file);
  char *name_end = length > 0 ? memrchr(text, ')', length) : NULL;
  return name_end && name_end[2] == 'S';
}

/* Returns once the thread or process is blocked, or has ended. */
static inline void wait_until_asleep(pid_t tid) {
  while (!is_asleep(tid) && kill(tid, 0) == 0) usleep(100);
}

static inline pthread_t start(void *(*routine)(void *), void *argument) {
  pthread_t thread;
  EXPECT(pthread_create(&thread, NULL, routine, argument) == 0);
  return thread;
}

static inline void *join(pthread_t thread) {
  void *result;
  EXPECT(pthread_join(thread, &result) == 0);
  return result;
}

struct sleeper {
  void *(*routine)(void *);
  void *argument;
  _Atomic pid_t tid;
};

static inline void *run_sleeper(void *shared) {
  struct sleeper *sleeper = shared;
  void *(*routine)(void *) = sleeper->routine;
  void *argument = sleeper->argument;
  sleeper->tid = gettid();
  return routine(argument);
}

/* Starts a thread, and returns once it is blocked, or has ended. */
static inline pthread_t start_until_asleep(void *(*routine)(void *), void *argument) {
  struct sleeper sleeper = {routine, argument, 0};
  pthread_t thread = start(run_sleeper, &sleeper);
  while (!sleeper.tid) usleep(100);
  wait_until_asleep(sleeper.tid);
  return thread;
}

#endif
