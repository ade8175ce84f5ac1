/* For faults that run code of their own in each new thread, around its start routine. */
#ifndef WITNESS

struct task {
  void *(*routine)(void *);
  void *argument;
};

/* Mapped, not allocated: the first free() in a thread would give it an arena of malloc's. */
static inline struct task take_task(void *shared) {
  struct task task = *(struct task *)shared;
  munmap(shared, sizeof task);
  return task;
}

/* Creates a thread that runs `begin`, which passes its argument to take_task(). */
static inline int create_through(void *(*begin)(void *), pthread_t *thread,
                                 const pthread_attr_t *attr, void *(*routine)(void *),
                                 void *argument) {
  struct task *task =
      mmap(NULL, sizeof *task, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (task == MAP_FAILED) return EAGAIN;
  *task = (struct task){routine, argument};
  int error = REAL(pthread_create)(thread, attr, begin, task);
  if (error) munmap(task, sizeof *task);
  return error;
}

#endif
