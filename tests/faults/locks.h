/* What the faults of mutexes, condition variables, read-write locks and barriers share. After fault.h. */
#include <dirent.h>
#include <linux/futex.h>

#ifndef WITNESS

/* glibc's bits in the __kind of a mutex, and in the __wrefs of a condition variable. */
enum { KIND_TYPE = 3, KIND_ROBUST = 16, KIND_INHERIT = 32, KIND_PROTECT = 64, KIND_SHARED = 128 };
enum { COND_SHARED = 1, COND_MONOTONIC = 2, COND_WAITER = 8 };
/* One read lock, in the __readers of a read-write lock. */
enum { RWLOCK_READER = 8 };

/* The type, and the KIND_ bits above it. */
static inline int kind_of(pthread_mutex_t *mutex) { return mutex->__data.__kind & 255; }

static inline bool is_recursive(pthread_mutex_t *mutex) {
  return (kind_of(mutex) & KIND_TYPE) == PTHREAD_MUTEX_RECURSIVE;
}

static inline bool is_mine(pthread_mutex_t *mutex) { return mutex->__data.__owner == gettid(); }

static inline unsigned waiters_of(pthread_cond_t *cond) { return cond->__data.__wrefs / COND_WAITER; }

static inline void futex(void *word, int operation, unsigned value) {
  int saved = errno;
  syscall(SYS_futex, word, operation, value, NULL);
  errno = saved;
}

/* glibc's barrier, and a word that it leaves unused. */
struct barrier {
  atomic_uint in, current_round;
  unsigned count;
  int shared;
  atomic_uint out, spare;
};

/* Counts the caller as having come and gone, unless it would complete the round. */
static inline bool slip_past(struct barrier *barrier) {
  unsigned in = barrier->in;
  if ((in + 1) % barrier->count == 0) return false;
  if (!atomic_compare_exchange_strong(&barrier->in, &in, in + 1)) return false;
  barrier->out++;
  return true;
}

#else

/* A fault that strikes one call in 5,000 gets through this many less than once in 400 million runs. */
enum { MANY = 100000 };

#define AS_RESULT(number) ((void *)(intptr_t)(number))

static inline void *new_shared_page(void) {
  void *page = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  EXPECT(page != MAP_FAILED);
  return page;
}

/* Threads then take turns, so a hand-over finds the other thread asleep. */
static inline void use_one_processor(void) {
  cpu_set_t set;
  CPU_ZERO(&set);
  CPU_SET(sched_getcpu(), &set);
  EXPECT(sched_setaffinity(0, sizeof set, &set) == 0);
}

static inline bool others_are_asleep(void) {
  DIR *tasks = opendir("/proc/self/task");
  EXPECT(tasks);
  bool asleep = true;
  for (struct dirent *task; asleep && (task = readdir(tasks));) {
    pid_t tid = atoi(task->d_name);
    asleep = tid == 0 || tid == gettid() || is_asleep(tid);
  }
  closedir(tasks);
  return asleep;
}

/* As join(), but a deadlock fails without waiting for the alarm. No thread may be sleeping for a time. */
static inline intptr_t finish(pthread_t thread) {
  void *result;
  for (int still_looks = 0; pthread_tryjoin_np(thread, &result) != 0; usleep(1000)) {
    still_looks = others_are_asleep() ? still_looks + 1 : 0;
    EXPECT(still_looks < 50);
  }
  return (intptr_t)result;
}

/* Runs `routine` in `count` threads, each given its index. */
static inline void run_threads(int count, void *(*routine)(void *)) {
  pthread_t threads[count];
  for (int i = 0; i < count; i++) threads[i] = start(routine, AS_RESULT(i));
  for (int i = 0; i < count; i++) finish(threads[i]);
}

struct mutex_settings {
  int type, protocol, robust, shared;
};

static inline pthread_mutex_t *init_mutex(pthread_mutex_t *mutex, struct mutex_settings settings) {
  pthread_mutexattr_t attr;
  pthread_mutexattr_init(&attr);
  pthread_mutexattr_settype(&attr, settings.type);
  pthread_mutexattr_setprotocol(&attr, settings.protocol);
  pthread_mutexattr_setrobust(&attr, settings.robust);
  pthread_mutexattr_setpshared(&attr, settings.shared);
  EXPECT(pthread_mutex_init(mutex, &attr) == 0);
  return mutex;
}

/* A mutex alone on a shared page: NEW_MUTEX(.type = PTHREAD_MUTEX_RECURSIVE, .shared = true). */
#define NEW_MUTEX(...) init_mutex(new_shared_page(), (struct mutex_settings){__VA_ARGS__})

static inline void *lock_and_unlock(void *mutex) {
  int error = pthread_mutex_lock(mutex);
  return AS_RESULT(error ? error : pthread_mutex_unlock(mutex));
}

static inline void *try_and_unlock(void *mutex) {
  int error = pthread_mutex_trylock(mutex);
  return AS_RESULT(error ? error : pthread_mutex_unlock(mutex));
}

static inline bool is_held(pthread_mutex_t *mutex) { return join(start(try_and_unlock, mutex)) == AS_RESULT(EBUSY); }

static inline pthread_cond_t *new_cond(clockid_t clock, int shared) {
  pthread_cond_t *cond = new_shared_page();
  pthread_condattr_t attr;
  pthread_condattr_init(&attr);
  pthread_condattr_setclock(&attr, clock);
  pthread_condattr_setpshared(&attr, shared);
  EXPECT(pthread_cond_init(cond, &attr) == 0);
  return cond;
}

/* A predicate with its mutex and condition variable. */
struct gate {
  pthread_mutex_t *mutex;
  pthread_cond_t *cond;
  const struct timespec *deadline;
  bool is_open;
};

static inline struct gate new_gate(void) {
  return (struct gate){.mutex = NEW_MUTEX(), .cond = new_cond(CLOCK_REALTIME, false)};
}

/* Gives the error of the wait, if any. */
static inline void *pass_gate(void *shared) {
  struct gate *gate = shared;
  int error = pthread_mutex_lock(gate->mutex);
  while (!gate->is_open && !error) {
    error = gate->deadline ? pthread_cond_timedwait(gate->cond, gate->mutex, gate->deadline)
                           : pthread_cond_wait(gate->cond, gate->mutex);
  }
  pthread_mutex_unlock(gate->mutex);
  return AS_RESULT(error);
}

static inline void open_gate(struct gate *gate) {
  pthread_mutex_lock(gate->mutex);
  gate->is_open = true;
  pthread_cond_broadcast(gate->cond);
  pthread_mutex_unlock(gate->mutex);
}

/* What a thread's wait gives, if the gate opens only once the thread is blocked. */
static inline int wait_then_open(struct gate *gate) {
  pthread_t waiter = start_until_asleep(pass_gate, gate);
  open_gate(gate);
  return finish(waiter);
}

/* For two threads of run_threads(), which deadlock if a signal is lost. */
static inline void *take_turns(void *index) {
  static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
  static pthread_cond_t cond = PTHREAD_COND_INITIALIZER;
  static intptr_t turn;
  pthread_mutex_lock(&mutex);
  for (int i = 0; i < MANY / 2; i++) {
    while (turn != (intptr_t)index) pthread_cond_wait(&cond, &mutex);
    turn = !turn;
    pthread_cond_signal(&cond);
  }
  pthread_mutex_unlock(&mutex);
  return NULL;
}

static inline void *wait_at_barrier(void *barrier) { return AS_RESULT(pthread_barrier_wait(barrier)); }

/* Two threads meet `rounds` times, and each checks that the other has come. */
struct meetings {
  pthread_barrier_t barrier;
  int rounds;
  atomic_int arrivals;
};

static inline void *attend(void *shared) {
  struct meetings *meetings = shared;
  for (int round = 1; round <= meetings->rounds; round++) {
    meetings->arrivals++;
    pthread_barrier_wait(&meetings->barrier);
    EXPECT(meetings->arrivals >= 2 * round);
  }
  return NULL;
}

static inline void meet(int rounds) {
  use_one_processor();
  struct meetings meetings = {.rounds = rounds};
  pthread_barrier_init(&meetings.barrier, NULL, 2);
  pthread_t other = start(attend, &meetings);
  attend(&meetings);
  join(other);
}

#endif
