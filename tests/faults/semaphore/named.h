/* For faults in named semaphores. */
#include <stdarg.h>
#include <sys/stat.h>

#ifndef WITNESS

struct creation {
  mode_t mode;
  unsigned value;
};

/* The arguments of sem_open() that follow `flags`, which are there only with O_CREAT. */
#define CREATION_ARGUMENTS(flags)                   \
  ({                                                \
    struct creation creation_ = {0, 0};             \
    va_list rest_;                                  \
    va_start(rest_, flags);                         \
    if (flags & O_CREAT) {                          \
      creation_.mode = va_arg(rest_, mode_t);       \
      creation_.value = va_arg(rest_, unsigned);    \
    }                                               \
    va_end(rest_);                                  \
    creation_;                                      \
  })

#else

/* A name that no other running process uses. */
static inline const char *own_name(void) {
  static char name[32];
  snprintf(name, sizeof name, "/witness-%d", getpid());
  return name;
}

/* Creates and removes a semaphore, and returns the status of the file that glibc kept it in. */
static inline struct stat status_of_new_semaphore(mode_t mode) {
  char path[64];
  struct stat status;
  snprintf(path, sizeof path, "/dev/shm/sem.%s", own_name() + 1);
  EXPECT(sem_open(own_name(), O_CREAT | O_EXCL, mode, 0) != SEM_FAILED);
  EXPECT(stat(path, &status) == 0);
  EXPECT(sem_unlink(own_name()) == 0);
  return status;
}

#endif
