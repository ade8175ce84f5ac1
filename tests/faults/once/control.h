/* For faults in pthread_once(). */
#ifndef WITNESS
#include <linux/futex.h>

/* The low bits of glibc's control. The others count forks. */
enum { UNUSED, RUNNING, DONE };

static inline int state_of(pthread_once_t *control) { return *(atomic_int *)control & 3; }

/* Neither sleep is a cancellation point, as pthread_once() is none. */
static inline void sleep_while(int *word, int value) {
  int saved = errno;
  syscall(SYS_futex, word, FUTEX_WAIT_PRIVATE, value, NULL);
  errno = saved;
}

static inline void sleep_forever(void) {
  for (int word = 0;;) sleep_while(&word, 0);
}

#else

enum { CONTROLS = 3000, RACERS = 32 };
static pthread_once_t controls[CONTROLS] = {[0 ... CONTROLS - 1] = PTHREAD_ONCE_INIT};
static atomic_int arrivals, completions;

/* Lasts until every racer has come to this control. */
static inline void initialize_slowly(void) {
  alarm(3);
  do usleep(20);
  while (arrivals < (completions + 1) * RACERS);
  completions++;
}

static inline void *call_each_control(void *argument) {
  for (int i = 0; i < CONTROLS; i++) {
    arrivals++;
    pthread_once(&controls[i], initialize_slowly);
    EXPECT(completions > i);
  }
  return argument;
}

/* Makes some 90,000 calls that find the routine running. Each must return, and not before it. */
static inline void race_through_controls(void) {
  pthread_t threads[RACERS];
  for (int i = 0; i < RACERS; i++) threads[i] = start(call_each_control, NULL);
  for (int i = 0; i < RACERS; i++) join(threads[i]);
}

#endif
