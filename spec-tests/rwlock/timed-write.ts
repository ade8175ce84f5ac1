import { scenario } from 'pthread-spec/scenario';

scenario('rwlock-timedwrlock-acquires', ({ main, thread, rwlock, far, past }) => {
  const lock = rwlock('lock');
  const waiter = thread('waiter');
  main.pthread_rwlock_rdlock(lock);
  const waiting = waiter.pthread_rwlock_timedwrlock(lock, far()).blocks().shows();
  main.pthread_rwlock_unlock(lock);
  waiting.returns(0).shows('then');
  main.pthread_rwlock_trywrlock(lock).returns('EBUSY');
  main.pthread_rwlock_tryrdlock(lock).returns('EBUSY');
  const idle = rwlock('idle');
  waiter.pthread_rwlock_timedwrlock(idle, past()).returns(0).shows('expired but free');
  main.pthread_rwlock_trywrlock(idle).returns('EBUSY');
});

scenario('rwlock-clockwrlock-clocks', ({ main, thread, rwlock, soon, far, past }) => {
  const lock = rwlock('lock');
  const waiter = thread('waiter');
  main.pthread_rwlock_rdlock(lock);
  for (const clock of ['CLOCK_REALTIME', 'CLOCK_MONOTONIC'] as const) {
    const deadline = soon(clock);
    waiter.pthread_rwlock_clockwrlock(lock, clock, deadline).returns('ETIMEDOUT').shows(clock);
    waiter.isPast(deadline);
  }
  const waiting = waiter.pthread_rwlock_clockwrlock(lock, 'CLOCK_MONOTONIC', far('CLOCK_MONOTONIC')).blocks();
  main.pthread_rwlock_unlock(lock);
  waiting.returns(0);
  waiter.pthread_rwlock_unlock(lock);
  waiter.pthread_rwlock_clockwrlock(lock, 'CLOCK_MONOTONIC', past('CLOCK_MONOTONIC')).returns(0);
  main.pthread_rwlock_trywrlock(lock).returns('EBUSY');
  main.pthread_rwlock_tryrdlock(lock).returns('EBUSY');
});

scenario('rwlock-timedwrlock-etimedout', ({ main, thread, rwlock, soon, past }) => {
  const lock = rwlock('lock');
  const deadline = soon('CLOCK_REALTIME');
  const waiter = thread('waiter');
  main.pthread_rwlock_rdlock(lock);
  waiter.pthread_rwlock_timedwrlock(lock, deadline).returns('ETIMEDOUT').shows();
  waiter.isPast(deadline);
  waiter.pthread_rwlock_timedwrlock(lock, past()).returns('ETIMEDOUT');
});

scenario('rwlock-timedwrlock-timeout-admits-readers', ({ main, thread, rwlock, soon }) => {
  const lock = rwlock('lock');
  const [writer, reader] = [thread('writer'), thread('reader')];
  main.pthread_rwlock_rdlock(lock);
  writer.pthread_rwlock_timedwrlock(lock, soon()).returns('ETIMEDOUT');
  reader
    .pthread_rwlock_tryrdlock(lock)
    .returns(0)
    .shows('new reader')
    .means("after the writer's timeout, pthread_rwlock_tryrdlock() by a new reader");
  reader.pthread_rwlock_unlock(lock);
  main.pthread_rwlock_unlock(lock);
  main.pthread_rwlock_trywrlock(lock).returns(0);
  main.pthread_rwlock_unlock(lock);
  reader.pthread_rwlock_tryrdlock(lock).returns(0);
});

scenario('rwlock-timedwrlock-self-deadlock', ({ main, rwlock, soon }) => {
  const lock = rwlock('lock');
  main.pthread_rwlock_wrlock(lock);
  main
    .pthread_rwlock_timedwrlock(lock, soon())
    .mayFail('EDEADLK', 'ETIMEDOUT', 'blocks')
    .shows('as writer')
    .means({
      EDEADLK: 'pthread_rwlock_timedwrlock() by the writer fails with EDEADLK',
      ETIMEDOUT: 'pthread_rwlock_timedwrlock() by the writer times out',
      blocks: 'pthread_rwlock_timedwrlock() by the writer stays blocked',
    });
  main.pthread_rwlock_unlock(lock);
  main.pthread_rwlock_rdlock(lock);
  main
    .pthread_rwlock_timedwrlock(lock, soon())
    .mayFail('EDEADLK', 'ETIMEDOUT', 'blocks')
    .shows('as reader')
    .means({
      EDEADLK: "a reader's call fails with EDEADLK",
      ETIMEDOUT: "a reader's call times out",
      blocks: "a reader's call stays blocked",
    });
});

scenario('rwlock-timedwrlock-invalid-nanoseconds', ({ main, thread, rwlock, farWithNanoseconds }) => {
  const lock = rwlock('lock');
  const idle = rwlock('idle');
  const waiter = thread('waiter');
  main.pthread_rwlock_rdlock(lock);
  waiter
    .pthread_rwlock_timedwrlock(idle, farWithNanoseconds(1_000_000_000))
    .returns('EINVAL', 0)
    .shows('free')
    .means({
      EINVAL: 'pthread_rwlock_timedwrlock() fails with EINVAL even on a free lock',
      0: 'pthread_rwlock_timedwrlock() succeeds on a free lock',
    });
  waiter
    .pthread_rwlock_timedwrlock(lock, farWithNanoseconds(1_000_000_000))
    .mayFail('EINVAL', 'blocks')
    .shows('held')
    .means({
      EINVAL: 'a call that would have to wait fails with EINVAL',
      blocks: 'a call that has to wait blocks',
    });
  waiter
    .pthread_rwlock_timedwrlock(lock, farWithNanoseconds(-1))
    .mayFail('EINVAL', 'blocks')
    .shows('negative')
    .means({
      EINVAL: 'a call that would have to wait fails with EINVAL',
      blocks: 'a call that has to wait blocks',
    });
});

scenario('rwlock-clockwrlock-invalid-clock', ({ main, thread, rwlock, far }) => {
  const lock = rwlock('lock');
  const waiter = thread('waiter');
  main.pthread_rwlock_rdlock(lock);
  waiter.pthread_rwlock_clockwrlock(lock, 9999, far()).mayFail('EINVAL', 'ETIMEDOUT', 'blocks');
});
