/* For witnesses that need a real-time policy. */
#ifdef WITNESS

/* Binds the caller, and the threads that it starts, to one processor under the given policy. */
static inline void run_alone_at(int policy, int priority) {
  cpu_set_t one;
  CPU_ZERO(&one);
  CPU_SET(sched_getcpu(), &one);
  EXPECT(sched_setaffinity(0, sizeof one, &one) == 0);
  EXPECT(pthread_setschedparam(pthread_self(), policy, &(struct sched_param){priority}) == 0);
}

#endif
