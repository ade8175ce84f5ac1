/* For witnesses: two threads go hand over hand around three locks, so most calls have to wait. */
static pthread_rwlock_t ring[3] = {[0 ... 2] = PTHREAD_RWLOCK_INITIALIZER};
static atomic_int holders[3], ready;
static int (*takes[2])(pthread_rwlock_t *);

static inline void *go_round(void *index) {
  intptr_t own = (intptr_t)index;
  for (int at = own; at < own + 2 * MANY; at++) {
    EXPECT(takes[own](&ring[at % 3]) == 0 && holders[at % 3]++ == 0);
    if (at == own) {
      for (ready++; ready < 2;) sched_yield();
      continue;
    }
    holders[(at - 1) % 3]--;
    pthread_rwlock_unlock(&ring[(at - 1) % 3]);
  }
  return NULL;
}

static inline void race_round(int (*follower)(pthread_rwlock_t *), int (*leader)(pthread_rwlock_t *)) {
  takes[0] = follower;
  takes[1] = leader;
  use_one_processor();
  run_threads(2, go_round);
}
