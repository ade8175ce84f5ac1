/*
 * sem_timedwait() looks at the clock after it has slept and taken a unit. If it runs late, it
 * reports ETIMEDOUT and the unit is lost.
 *
 * Breaks: sem-timedwait-post-at-deadline
 * Kind: crossed
 */
#include "../fault.h"

#ifndef WITNESS

static bool has_passed(const struct timespec *deadline) {
  struct timespec now = in_ms(CLOCK_REALTIME, 0);
  return now.tv_sec != deadline->tv_sec ? now.tv_sec > deadline->tv_sec : now.tv_nsec >= deadline->tv_nsec;
}

int sem_timedwait(sem_t *sem, const struct timespec *deadline) {
  if (sem_trywait(sem) == 0) return 0;
  bool sleeps = !has_passed(deadline);
  int result = REAL(sem_timedwait)(sem, deadline);
  if (result != 0 || !sleeps || !has_passed(deadline)) return result;
  errno = ETIMEDOUT;
  return -1;
}

#else

int main(void) {
  sem_t *sem = mmap(NULL, sizeof *sem, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  sem_init(sem, 1, 0);
  struct timespec deadline = in_ms(CLOCK_REALTIME, 300);
  pid_t child = fork();
  if (child == 0) _exit(sem_timedwait(sem, &deadline) == 0);
  wait_until_asleep(child);
  /* A stopped waiter sees the post only after its deadline. */
  int status, value;
  kill(child, SIGSTOP);
  waitpid(child, &status, WUNTRACED);
  sem_post(sem);
  clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, &deadline, NULL);
  kill(child, SIGCONT);
  waitpid(child, &status, 0);
  sem_getvalue(sem, &value);
  EXPECT(WEXITSTATUS(status) + value == 1);
}

#endif
