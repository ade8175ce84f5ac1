import { scenario } from 'pthread-spec/scenario';

scenario('sem-timedwait-acquires', ({ main, thread, semaphore, far, past }) => {
  const s = semaphore('s', 0);
  const waiting = thread('waiter').sem_timedwait(s, far()).blocks();
  main.sem_post(s);
  waiting.returns(0).shows('posted in time');
  main.sem_trywait(s).returns('EAGAIN');
  main.sem_post(s);
  main.sem_timedwait(s, past()).returns(0).shows('expired but available');
  main.sem_trywait(s).returns('EAGAIN');
});

scenario('sem-timedwait-past-deadline', ({ main, semaphore, storage }) => {
  const s = semaphore('s', 0);
  const hour = storage('struct timespec', 'hour');
  main.set_seconds(hour, 3600);
  main.sem_timedwait(s, hour).returns('ETIMEDOUT');
});

scenario('sem-timedwait-available-bad-time', ({ main, semaphore, farWithNanoseconds }) => {
  const s = semaphore('s', 1);
  main
    .sem_timedwait(s, farWithNanoseconds(1_000_000_000))
    .returns(0, 'EINVAL')
    .means('sem_timedwait() with a unit available and tv_nsec out of range');
});

scenario('sem-timedwait-etimedout', ({ main, semaphore, soon, out }) => {
  const s = semaphore('s', 0);
  const deadline = soon('CLOCK_REALTIME');
  main.sem_timedwait(s, deadline).returns('ETIMEDOUT').shows();
  main.isPast(deadline);
  main.sem_post(s);
  main.sem_getvalue(s, out(1));
});

scenario('sem-timedwait-einval-nsec', ({ main, semaphore, farWithNanoseconds }) => {
  const s = semaphore('s', 0);
  main
    .sem_timedwait(s, farWithNanoseconds(1_000_000_000))
    .returns('EINVAL')
    .shows()
    .means('sem_timedwait() with a tv_nsec of 1,000,000,000');
  main.sem_timedwait(s, farWithNanoseconds(-1)).returns('EINVAL');
});

scenario('sem-timedwait-eintr', ({ main, thread, routine, semaphore, far }) => {
  const s = semaphore('s', 0);
  const waiter = thread('waiter');
  main.handle_signal('SIGUSR1', routine('handler'), 0);
  const waiting = waiter.sem_timedwait(s, far()).blocks();
  main.pthread_kill(waiter, 'SIGUSR1');
  waiting.returns('EINTR').shows();
});

scenario('sem-timedwait-restarts', ({ main, thread, routine, semaphore, far }) => {
  const s = semaphore('s', 0);
  const handler = routine('handler');
  const waiter = thread('waiter');
  main.handle_signal('SIGUSR1', handler, 'SA_RESTART');
  // How another signal is handled must make no difference.
  main.handle_signal('SIGUSR2', routine('unrelated'), 0);
  const waiting = waiter.sem_timedwait(s, far()).blocks().means({
    0: 'the wait resumes',
    EINTR: 'sem_timedwait() fails with EINTR (tested with a second signal caught without SA_RESTART)',
  });
  main.pthread_kill(waiter, 'SIGUSR1');
  waiting.stillBlocks().shows();
  main.ran(handler);
  main.sem_post(s);
  waiting.returns(0);
});

scenario('sem-clockwait-uses-clock', ({ main, semaphore, soon, thread, far, past }) => {
  const s = semaphore('s', 0);
  for (const clock of ['CLOCK_MONOTONIC', 'CLOCK_REALTIME'] as const) {
    const deadline = soon(clock);
    main.sem_clockwait(s, clock, deadline).returns('ETIMEDOUT').shows(clock);
    main.isPast(deadline);
  }
  const waiting = thread('waiter').sem_clockwait(s, 'CLOCK_MONOTONIC', far('CLOCK_MONOTONIC')).blocks();
  main.repeats(2, () => main.sem_post(s));
  waiting.returns(0);
  main.sem_clockwait(s, 'CLOCK_MONOTONIC', past('CLOCK_MONOTONIC')).returns(0);
  main.sem_trywait(s).returns('EAGAIN');
});

scenario('sem-clockwait-einval-clock', ({ main, semaphore, far }) => {
  const s = semaphore('s', 0);
  main.sem_clockwait(s, 12345, far()).returns('EINVAL');
});
