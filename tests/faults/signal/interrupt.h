/* For witnesses that a call is not async-signal-safe. */
#ifdef WITNESS

static void (*interrupted_call)(void);
static atomic_int interruptions;

static void call_again(int number) {
  (void)number;
  interrupted_call();
  interruptions++;
}

/* Makes the call without pause, while a timer's signal handler makes it 500 times too. */
static inline void interrupt_with_itself(void (*call)(void)) {
  timer_t timer;
  struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGUSR1};
  interrupted_call = call;
  signal(SIGUSR1, call_again);
  EXPECT(timer_create(CLOCK_MONOTONIC, &event, &timer) == 0);
  timer_settime(timer, 0, &(struct itimerspec){{0, 100000}, {0, 100000}}, NULL);
  for (int seen = -1; interruptions < 500; call())
    if (seen != interruptions) seen = interruptions, alarm(3);
  timer_delete(timer);
}

#endif
