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
  waiter.pthread_rwlock_tryrdlock(lock).returns(0);
  waiter.pthread_rwlock_unlock(lock);
  main.pthread_rwlock_unlock(lock);
  main.pthread_rwlock_trywrlock(lock).returns(0);
});

scenario('rwlock-timedwrlock-self-deadlock', ({ main, rwlock, soon }) => {
  const lock = rwlock('lock');
  main.pthread_rwlock_wrlock(lock);
  main
    .pthread_rwlock_timedwrlock(lock, soon())
    .mayFail('EDEADLK', 'ETIMEDOUT', 'blocks')
    .shows('as writer')
    .means('pthread_rwlock_timedwrlock() by the writer');
  main.pthread_rwlock_unlock(lock);
  main.pthread_rwlock_rdlock(lock);
  main
    .pthread_rwlock_timedwrlock(lock, soon())
    .mayFail('EDEADLK', 'ETIMEDOUT', 'blocks')
    .shows('as reader')
    .means('pthread_rwlock_timedwrlock() by a reader');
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
    .means('pthread_rwlock_timedwrlock() on a free lock');
  waiter
    .pthread_rwlock_timedwrlock(lock, farWithNanoseconds(1_000_000_000))
    .mayFail('EINVAL', 'blocks')
    .shows('held')
    .means('pthread_rwlock_timedwrlock() on a held lock');
  waiter
    .pthread_rwlock_timedwrlock(lock, farWithNanoseconds(-1))
    .mayFail('EINVAL', 'blocks')
    .shows('negative')
    .means('pthread_rwlock_timedwrlock() on a held lock');
});

scenario('rwlock-clockwrlock-invalid-clock', ({ main, thread, rwlock, far }) => {
  const lock = rwlock('lock');
  const waiter = thread('waiter');
  main.pthread_rwlock_rdlock(lock);
  waiter.pthread_rwlock_clockwrlock(lock, 9999, far()).mayFail('EINVAL', 'ETIMEDOUT', 'blocks');
});
