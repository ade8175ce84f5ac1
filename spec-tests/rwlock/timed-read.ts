import { scenario } from 'pthread-spec/scenario';

scenario('rwlock-timedrdlock-acquires', ({ main, thread, rwlock, far, past }) => {
  const lock = rwlock('lock');
  const waiter = thread('waiter');
  main.pthread_rwlock_wrlock(lock);
  const waiting = waiter.pthread_rwlock_timedrdlock(lock, far()).blocks().shows();
  main.pthread_rwlock_unlock(lock);
  waiting.returns(0).shows('then');
  main.pthread_rwlock_trywrlock(lock).returns('EBUSY');
  main.pthread_rwlock_tryrdlock(lock).returns(0);
  const idle = rwlock('idle');
  waiter.pthread_rwlock_timedrdlock(idle, past()).returns(0).shows('expired but free');
  main.pthread_rwlock_trywrlock(idle).returns('EBUSY');
});

scenario('rwlock-timedrdlock-too-many', ({ main, rwlock, far }) => {
  const lock = rwlock('lock');
  main.cap_read_locks(2);
  main.repeats(2, () => main.pthread_rwlock_rdlock(lock));
  main.pthread_rwlock_timedrdlock(lock, far()).mayFail('EAGAIN').means({
    0: 'the test could not reach the limit, so it could not provoke this error from pthread_rwlock_timedrdlock()',
  });
});

scenario('rwlock-clockrdlock-clocks', ({ main, thread, rwlock, soon, far, past }) => {
  const lock = rwlock('lock');
  const waiter = thread('waiter');
  main.pthread_rwlock_wrlock(lock);
  for (const clock of ['CLOCK_REALTIME', 'CLOCK_MONOTONIC'] as const) {
    const deadline = soon(clock);
    waiter.pthread_rwlock_clockrdlock(lock, clock, deadline).returns('ETIMEDOUT').shows(clock);
    waiter.isPast(deadline);
  }
  const waiting = waiter.pthread_rwlock_clockrdlock(lock, 'CLOCK_MONOTONIC', far('CLOCK_MONOTONIC')).blocks();
  main.pthread_rwlock_unlock(lock);
  waiting.returns(0);
  waiter.pthread_rwlock_unlock(lock);
  waiter.pthread_rwlock_clockrdlock(lock, 'CLOCK_MONOTONIC', past('CLOCK_MONOTONIC')).returns(0);
  main.pthread_rwlock_trywrlock(lock).returns('EBUSY');
  main.pthread_rwlock_tryrdlock(lock).returns(0);
});

scenario('rwlock-timedrdlock-etimedout', ({ main, thread, rwlock, soon, past }) => {
  const lock = rwlock('lock');
  const deadline = soon('CLOCK_REALTIME');
  const waiter = thread('waiter');
  main.pthread_rwlock_wrlock(lock);
  waiter.pthread_rwlock_timedrdlock(lock, deadline).returns('ETIMEDOUT').shows();
  waiter.isPast(deadline);
  waiter.pthread_rwlock_timedrdlock(lock, past()).returns('ETIMEDOUT');
});

scenario('rwlock-timedrdlock-self-deadlock', ({ main, rwlock, soon }) => {
  const lock = rwlock('lock');
  main.pthread_rwlock_wrlock(lock);
  main.pthread_rwlock_timedrdlock(lock, soon()).mayFail('EDEADLK', 'ETIMEDOUT', 'blocks').means({
    ETIMEDOUT: 'pthread_rwlock_timedrdlock() does not notice, and fails with ETIMEDOUT at the deadline',
  });
});

scenario('rwlock-timedrdlock-invalid-nanoseconds', ({ main, thread, rwlock, farWithNanoseconds }) => {
  const lock = rwlock('lock');
  const idle = rwlock('idle');
  const waiter = thread('waiter');
  main.pthread_rwlock_wrlock(lock);
  waiter
    .pthread_rwlock_timedrdlock(idle, farWithNanoseconds(1_000_000_000))
    .returns('EINVAL', 0)
    .shows('free')
    .means({
      EINVAL: 'pthread_rwlock_timedrdlock() fails with EINVAL even on a free lock',
      0: 'pthread_rwlock_timedrdlock() succeeds on a free lock',
    });
  waiter
    .pthread_rwlock_timedrdlock(lock, farWithNanoseconds(1_000_000_000))
    .mayFail('EINVAL', 'blocks')
    .shows('held')
    .means({
      EINVAL: 'a call that would have to wait fails with EINVAL',
      blocks: 'a call that has to wait blocks',
    });
  waiter
    .pthread_rwlock_timedrdlock(lock, farWithNanoseconds(-1))
    .mayFail('EINVAL', 'blocks')
    .shows('negative')
    .means({
      EINVAL: 'a call that would have to wait fails with EINVAL',
      blocks: 'a call that has to wait blocks',
    });
});

scenario('rwlock-clockrdlock-invalid-clock', ({ main, thread, rwlock, far }) => {
  const lock = rwlock('lock');
  const waiter = thread('waiter');
  main.pthread_rwlock_wrlock(lock);
  waiter.pthread_rwlock_clockrdlock(lock, 9999, far()).mayFail('EINVAL', 'ETIMEDOUT', 'blocks');
});
