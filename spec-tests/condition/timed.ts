import { scenario } from 'pthread-spec/scenario';

scenario('cond-timedwait-signaled', ({ main, thread, mutex, cond, int, far }) => {
  const c = cond('c');
  const m = mutex('m', { type: 'errorcheck' });
  const ready = int('ready');
  const waiter = thread('waiter');
  waiter.pthread_mutex_lock(m);
  const waiting = waiter
    .until(ready, 1, () => waiter.pthread_cond_timedwait(c, m, far()).returns(0))
    .blocks();
  main.pthread_mutex_lock(m);
  main.sets(ready, 1);
  main.pthread_cond_signal(c);
  main.pthread_mutex_unlock(m);
  waiting.returns().shows();
  waiter.pthread_mutex_unlock(m).returns(0);
});

scenario('cond-timedwait-absolute', ({ main, mutex, cond, storage, int, not }) => {
  const c = cond('c');
  const m = mutex('m');
  const result = int('result');
  const hour = storage('struct timespec', 'hour');
  main.set_seconds(hour, 3600);
  main.pthread_mutex_lock(m);
  main.until(result, not(0), () =>
    main.pthread_cond_timedwait(c, m, hour).returns(not('EINTR')).into(result),
  );
  main.reads(result).is('ETIMEDOUT').shows();
});

scenario('cond-timedwait-timeout-reacquires-mutex', ({ main, thread, mutex, cond, storage, int, not }) => {
  const c = cond('c');
  const m = mutex('m', { type: 'errorcheck' });
  const result = int('result');
  const taken = int('taken');
  const deadline = storage('struct timespec', 'deadline');
  const holder = thread('holder');
  main.pthread_mutex_lock(m);
  const locking = holder
    .does(() => {
      holder.pthread_mutex_lock(m);
      holder.sets(taken, 1);
    })
    .blocks();
  const waiting = main
    .until(taken, 1, () => {
      main.set_deadline(deadline, 'CLOCK_REALTIME', 20);
      main.pthread_cond_timedwait(c, m, deadline).returns(not('EINTR')).into(result);
    })
    .starts();
  locking.returns();
  holder.sleep_ms(60);
  waiting.stillBlocks().shows('past the deadline');
  holder.pthread_mutex_unlock(m);
  waiting.returns();
  main.until(result, not(0), () =>
    main.pthread_cond_timedwait(c, m, deadline).returns(not('EINTR')).into(result),
  );
  main.reads(result).is('ETIMEDOUT').shows('then');
  main.pthread_mutex_unlock(m).returns(0);
});

scenario('cond-timedwait-expired-releases-mutex', ({ main, thread, mutex, cond, int, past, not }) => {
  const c = cond('c');
  const m = mutex('m');
  const result = int('result');
  const changed = int('changed');
  const other = thread('other');
  main.pthread_mutex_lock(m);
  const changing = other
    .does(() => {
      other.pthread_mutex_lock(m);
      other.sets(changed, 1);
      other.pthread_mutex_unlock(m);
    })
    .blocks();
  main.until(changed, 1, () => main.pthread_cond_timedwait(c, m, past()).returns(not('EINTR')).into(result));
  changing.returns();
  main.reads(changed).is(1).shows('changes by another thread').means({
    1: 'another thread gets the mutex during the wait',
    else: 'no other thread gets the mutex during the wait',
  });
});

scenario(
  'cond-timedwait-timeout-consumes-signal',
  ({ main, thread, mutex, cond, int, soon, returned, not }) => {
    const c = cond('c');
    const m = mutex('m');
    const result = int('result');
    const ready = int('ready');
    const waiter = thread('waiter');
    waiter.pthread_mutex_lock(m);
    const locking = main.pthread_mutex_lock(m).blocks();
    const waiting = waiter
      .until(ready, 1, () => waiter.pthread_cond_timedwait(c, m, soon()).returns(not('EINTR')).into(result))
      .starts();
    locking.returns();
    // The deadline passes, and then the signal comes, both before the wait can return.
    main.sleep_ms(80);
    returned(waiting).is(0);
    main.sets(ready, 1);
    main.pthread_cond_signal(c);
    main.pthread_mutex_unlock(m);
    waiting.returns();
    waiter.reads(result).is('ETIMEDOUT', 0).shows('signaled after the deadline').means({
      ETIMEDOUT:
        'pthread_cond_timedwait() fails with ETIMEDOUT when signaled well past its deadline, while it awaits the mutex',
      0: 'pthread_cond_timedwait() succeeds when signaled well past its deadline, while it awaits the mutex',
    });
  },
);

scenario('cond-timedwait-default-clock', ({ main, mutex, cond, int, soon, not }) => {
  const c = cond('c');
  const m = mutex('m');
  const result = int('result');
  const deadline = soon('CLOCK_REALTIME');
  main.pthread_mutex_lock(m);
  main.until(result, not(0), () =>
    main.pthread_cond_timedwait(c, m, deadline).returns(not('EINTR')).into(result),
  );
  main.reads(result).is('ETIMEDOUT').shows();
  main.isPast(deadline);
});

scenario('cond-timedwait-etimedout', ({ main, mutex, cond, int, soon, not }) => {
  const c = cond('c', {});
  const m = mutex('m', { type: 'errorcheck' });
  const result = int('result');
  const deadline = soon();
  main.pthread_mutex_lock(m);
  main.until(result, not(0), () =>
    main.pthread_cond_timedwait(c, m, deadline).returns(not('EINTR')).into(result),
  );
  main.reads(result).is('ETIMEDOUT').shows();
  main.isPast(deadline);
  main.pthread_mutex_unlock(m).returns(0);
});

scenario('cond-timedwait-invalid-nanoseconds', ({ main, mutex, cond, int, farWithNanoseconds }) => {
  const c = cond('c');
  const m = mutex('m');
  const ready = int('ready');
  main.pthread_mutex_lock(m);
  main
    .pthread_cond_timedwait(c, m, farWithNanoseconds(-1))
    .returns('EINVAL')
    .means('pthread_cond_timedwait() with a negative tv_nsec');
  main
    .pthread_cond_timedwait(c, m, farWithNanoseconds(1_000_000_000))
    .returns('EINVAL')
    .shows()
    .means('pthread_cond_timedwait() with a tv_nsec of 1,000,000,000');
  main.until(ready, 1, () => main.pthread_cond_timedwait(c, m, farWithNanoseconds(999_999_999))).blocks();
});

scenario('cond-clockwait-clocks', ({ main, mutex, cond, int, soon, not, thread, far }) => {
  const [realtime, monotonic] = [cond('realtime'), cond('monotonic', { clock: 'CLOCK_MONOTONIC' })];
  const m = mutex('m', { type: 'errorcheck' });
  const result = int('result');
  main.pthread_mutex_lock(m);
  for (const clock of ['CLOCK_REALTIME', 'CLOCK_MONOTONIC'] as const) {
    const c = clock === 'CLOCK_REALTIME' ? monotonic : realtime;
    const deadline = soon(clock);
    main.sets(result, 0);
    main.until(result, not(0), () =>
      main.pthread_cond_clockwait(c, m, clock, deadline).returns(not('EINTR')).into(result),
    );
    main.reads(result).is('ETIMEDOUT').shows(clock);
    main.isPast(deadline);
  }
  const ready = int('ready');
  const other = thread('other');
  const waiting = main
    .until(ready, 1, () =>
      main.pthread_cond_clockwait(realtime, m, 'CLOCK_MONOTONIC', far('CLOCK_MONOTONIC')),
    )
    .blocks();
  other.pthread_mutex_lock(m);
  other.sets(ready, 1);
  other.pthread_cond_signal(realtime);
  other.pthread_mutex_unlock(m);
  waiting.returns();
  main.pthread_mutex_unlock(m).returns(0);
});

scenario('cond-clockwait-invalid', ({ main, mutex, cond, far, farWithNanoseconds }) => {
  const c = cond('c');
  const m = mutex('m');
  main.pthread_mutex_lock(m);
  main.pthread_cond_clockwait(c, m, 9999, far()).returns('EINVAL').shows();
  main.pthread_cond_clockwait(c, m, 'CLOCK_REALTIME', farWithNanoseconds(-1)).returns('EINVAL');
  main.pthread_cond_clockwait(c, m, 'CLOCK_REALTIME', farWithNanoseconds(1_000_000_000)).returns('EINVAL');
});
