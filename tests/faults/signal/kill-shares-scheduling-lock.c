/*
 * pthread_kill() blocks signals while it holds a lock, but pthread_getschedparam() takes the same
 * lock without doing so. A handler that interrupts it and calls pthread_kill() deadlocks.
 *
 * Breaks: signal-safe-during-other-calls
 * Kind: signal-safety
 */
#include "../fault.h"

#ifndef WITNESS

static __thread pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

int pthread_kill(pthread_t thread, int number) {
  sigset_t all, old;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &old);
  pthread_mutex_lock(&lock);
  int error = REAL(pthread_kill)(thread, number);
  pthread_mutex_unlock(&lock);
  pthread_sigmask(SIG_SETMASK, &old, NULL);
  return error;
}

int pthread_getschedparam(pthread_t thread, int *policy, struct sched_param *param) {
  pthread_mutex_lock(&lock);
  int error = REAL(pthread_getschedparam)(thread, policy, param);
  pthread_mutex_unlock(&lock);
  return error;
}

#else
#include "interrupt.h"

static void call(void) {
  sigset_t mask;
  pthread_sigmask(SIG_BLOCK, NULL, &mask);
  bool is_in_handler = sigismember(&mask, SIGUSR1);
  if (is_in_handler) pthread_kill(pthread_self(), SIGCHLD);
  else
    for (int i = 0; i < 100; i++) pthread_getschedparam(pthread_self(), &(int){0}, &(struct sched_param){0});
}

static void *idle(void *unused) {
  pause();
  return unused;
}

int main(void) {
  /* The deadlocked thread blocks every signal, so another must take the alarm that ends the hang. */
  sigset_t timer_signal;
  sigemptyset(&timer_signal);
  sigaddset(&timer_signal, SIGUSR1);
  pthread_sigmask(SIG_BLOCK, &timer_signal, NULL);
  start(idle, NULL);
  pthread_sigmask(SIG_UNBLOCK, &timer_signal, NULL);
  interrupt_with_itself(call);
}

#endif
