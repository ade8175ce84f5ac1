import { scenario } from 'pthread-spec/scenario';

scenario('mutex-timedlock-acquires', ({ main, thread, mutex, far }) => {
  const m = mutex('m');
  const other = thread('other');
  main.pthread_mutex_lock(m);
  const waiting = other.pthread_mutex_timedlock(m, far()).blocks().shows();
  main.pthread_mutex_unlock(m);
  waiting.returns(0).shows('then');
  main.pthread_mutex_trylock(m).returns('EBUSY');
});

scenario('mutex-timedlock-free-never-times-out', ({ main, thread, mutex, past }) => {
  const m = mutex('m');
  const other = thread('other');
  main.pthread_mutex_timedlock(m, past()).returns(0).shows();
  other.pthread_mutex_trylock(m).returns('EBUSY');
});

scenario('mutex-timedlock-past-deadline', ({ main, thread, mutex, past, storage }) => {
  const m = mutex('m');
  const zero = storage('struct timespec', 'zero');
  const other = thread('other');
  main.pthread_mutex_lock(m);
  other.pthread_mutex_timedlock(m, past()).returns('ETIMEDOUT').shows();
  other.pthread_mutex_timedlock(m, zero).returns('ETIMEDOUT');
});

scenario('mutex-timedlock-free-bad-time', ({ main, mutex, farWithNanoseconds }) => {
  main
    .pthread_mutex_timedlock(mutex('m'), farWithNanoseconds(1_000_000_000))
    .returns(0, 'EINVAL')
    .means('pthread_mutex_timedlock() on a free mutex, with tv_nsec out of range,');
});

scenario('mutex-timedlock-no-eintr', ({ main, thread, mutex, routine, int, far }) => {
  const m = mutex('m');
  const handled = int('handled');
  const handler = routine('handler', (r) => r.add(handled, 1));
  const waiter = thread('waiter');
  main.handle_signal('SIGUSR1', handler, 0);
  main.pthread_mutex_lock(m);
  const waiting = waiter.pthread_mutex_timedlock(m, far()).blocks();
  main.pthread_kill(waiter, 'SIGUSR1');
  main.wait_for(handled, 1);
  waiting.stillBlocks().shows('after the handler,');
  main.pthread_mutex_unlock(m);
  waiting.returns(0).shows('then');
});

scenario('mutex-clocklock-uses-clock', ({ main, thread, mutex, soon }) => {
  const m = mutex('m');
  const other = thread('other');
  main.pthread_mutex_lock(m);
  for (const clock of ['CLOCK_MONOTONIC', 'CLOCK_REALTIME'] as const) {
    const deadline = soon(clock);
    other.pthread_mutex_clocklock(m, clock, deadline).returns('ETIMEDOUT').shows(clock);
    other.isPast(deadline);
  }
});

scenario('mutex-clocklock-like-timedlock', ({ main, thread, mutex, past, far, farWithNanoseconds }) => {
  const m = mutex('m', { type: 'errorcheck' });
  const other = thread('other');
  const clock = 'CLOCK_MONOTONIC';
  main.pthread_mutex_clocklock(m, clock, past(clock)).returns(0).shows('free');
  main.pthread_mutex_clocklock(m, clock, far(clock)).returns('EDEADLK').shows('relock');
  other.pthread_mutex_clocklock(m, clock, past(clock)).returns('ETIMEDOUT').shows('held');
  other.pthread_mutex_clocklock(m, clock, farWithNanoseconds(-1, clock)).returns('EINVAL');
  const waiting = other.pthread_mutex_clocklock(m, clock, far(clock)).blocks();
  main.pthread_mutex_unlock(m);
  waiting.returns(0);
});

scenario('mutex-timedlock-etimedout', ({ main, thread, mutex, soon }) => {
  const m = mutex('m');
  const other = thread('other');
  const deadline = soon('CLOCK_REALTIME');
  main.pthread_mutex_lock(m);
  other.pthread_mutex_timedlock(m, deadline).returns('ETIMEDOUT');
  other.isPast(deadline);
  main.pthread_mutex_unlock(m);
  main.pthread_mutex_trylock(m).returns(0);
});

scenario('mutex-timedlock-einval-nsec', ({ main, thread, mutex, farWithNanoseconds }) => {
  const m = mutex('m');
  const other = thread('other');
  main.pthread_mutex_lock(m);
  other.pthread_mutex_timedlock(m, farWithNanoseconds(1_000_000_000)).returns('EINVAL').shows();
  other.pthread_mutex_timedlock(m, farWithNanoseconds(-1)).returns('EINVAL');
  other.pthread_mutex_timedlock(m, farWithNanoseconds(999_999_999)).blocks();
});

scenario('mutex-timedlock-inherit-einval-nsec', ({ main, thread, mutex, farWithNanoseconds }) => {
  const m = mutex('m', { protocol: 'inherit' });
  const other = thread('other');
  main.pthread_mutex_lock(m);
  other
    .pthread_mutex_timedlock(m, farWithNanoseconds(-1))
    .returns('EINVAL')
    .shows()
    .means('pthread_mutex_timedlock() with a negative tv_nsec');
  other.pthread_mutex_timedlock(m, farWithNanoseconds(1_000_000_000)).returns('EINVAL');
});

scenario('mutex-clocklock-einval-clock', ({ main, thread, mutex, far }) => {
  const m = mutex('m');
  const other = thread('other');
  main.pthread_mutex_lock(m);
  other.pthread_mutex_clocklock(m, 12345, far()).returns('EINVAL');
});

scenario('mutex-timedlock-errorcheck', ({ main, mutex, far }) => {
  const m = mutex('m', { type: 'errorcheck' });
  main.pthread_mutex_lock(m);
  main.pthread_mutex_timedlock(m, far()).returns('EDEADLK');
});

scenario('mutex-timedlock-deadlock', ({ main, thread, mutex, soon }) => {
  const a = mutex('a', { type: 'errorcheck' });
  const b = mutex('b', { type: 'errorcheck' });
  const other = thread('other');
  main.pthread_mutex_lock(a);
  other.pthread_mutex_lock(b);
  other.pthread_mutex_lock(a).blocks();
  main.pthread_mutex_timedlock(b, soon()).mayFail('EDEADLK', 'ETIMEDOUT').means({
    ETIMEDOUT:
      'with PTHREAD_PRIO_NONE mutexes, pthread_mutex_timedlock() does not report the deadlock, and times out',
  });
});

scenario('mutex-timedlock-owner-dead', ({ main, process, mutex, past }) => {
  const m = mutex('m', { robust: true, pshared: true });
  const owner = process('owner');
  main.fork(owner);
  owner.pthread_mutex_lock(m);
  owner._exit(0);
  main.wait_status(owner.pid).returns('exit 0');
  main.pthread_mutex_timedlock(m, past()).returns('EOWNERDEAD').shows();
  main.pthread_mutex_consistent(m).returns(0);
  main.pthread_mutex_unlock(m).returns(0);
});

scenario('mutex-timedlock-not-recoverable', ({ main, process, mutex, far }) => {
  const m = mutex('m', { robust: true, pshared: true });
  const owner = process('owner');
  main.fork(owner);
  owner.pthread_mutex_lock(m);
  owner._exit(0);
  main.pthread_mutex_lock(m).returns('EOWNERDEAD');
  main.pthread_mutex_unlock(m);
  main.pthread_mutex_timedlock(m, far()).returns('ENOTRECOVERABLE').shows();
});
