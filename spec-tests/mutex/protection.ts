import { scenario } from 'pthread-spec/scenario';

scenario('mutex-protect-raises-owner', ({ main, thread, mutex, far, each }) => {
  const type = each({
    'normal mutexes': 'normal',
    'error-checking mutexes': 'errorcheck',
    'recursive mutexes': 'recursive',
  });
  const withCeiling = (name: string, ceiling: number) => mutex(name, { type, protocol: 'protect', ceiling });
  const [a, b, twin] = [withCeiling('a', 20), withCeiling('b', 30), withCeiling('twin', 30)];
  const low = thread('low', { priority: 10 });
  low.pthread_mutex_lock(a);
  low.running_priority().returns(20).shows('the owner runs at');
  low.pthread_mutex_trylock(b);
  low.running_priority().returns(30).shows('then at');
  low.pthread_mutex_unlock(b);
  low.running_priority().returns(20);
  low.pthread_mutex_timedlock(b, far());
  low.running_priority().returns(30);
  low.pthread_mutex_lock(twin);
  if (type === 'recursive') low.pthread_mutex_lock(twin);
  for (const m of type === 'recursive' ? [a, b, twin] : [a, b]) {
    low.pthread_mutex_unlock(m);
    low.running_priority().returns(30);
  }
  main.pthread_setschedparam(low, 'SCHED_FIFO', 15);
  low.running_priority().returns(30);
  low.pthread_mutex_unlock(twin);
  low.running_priority().returns(15).shows('and finally at its own, which is now');
});

scenario('mutex-protect-failed-lock', ({ thread, mutex, farWithNanoseconds }) => {
  const m = mutex('m', { type: 'errorcheck', protocol: 'protect', ceiling: 20 });
  const [owner, other] = [thread('owner', { priority: 10 }), thread('other', { priority: 10 })];
  owner.pthread_mutex_lock(m);
  other.pthread_mutex_trylock(m).returns('EBUSY');
  other.running_priority().returns(10).shows('after EBUSY, the caller runs at');
  other.pthread_mutex_timedlock(m, farWithNanoseconds(-1)).returns('EINVAL');
  other.running_priority().returns(10);
  other.pthread_mutex_unlock(m).returns('EPERM');
  owner.pthread_mutex_lock(m).returns('EDEADLK');
  owner.running_priority().returns(20);
  owner.pthread_mutex_unlock(m);
  owner.running_priority().returns(10);
});

scenario('mutex-protect-timeout-priority', ({ thread, mutex, past }) => {
  const m = mutex('m', { protocol: 'protect', ceiling: 20 });
  const [owner, other] = [thread('owner', { priority: 10 }), thread('other', { priority: 10 })];
  owner.pthread_mutex_lock(m);
  other.pthread_mutex_timedlock(m, past()).returns('ETIMEDOUT');
  other.running_priority().returns(10).shows('the caller then runs at').means({
    10: 'it returns to its own priority',
    20: "after pthread_mutex_timedlock() times out, the caller still runs at the mutex's ceiling",
    else: 'after pthread_mutex_timedlock() times out, the caller runs at another priority than before',
  });
});

scenario('mutex-protocols-combine', ({ thread, mutex }) => {
  const protect = mutex('protect', { protocol: 'protect', ceiling: 20 });
  const inherit = mutex('inherit', { protocol: 'inherit' });
  const low = thread('low', { priority: 10 });
  low.pthread_mutex_lock(protect);
  low.pthread_mutex_lock(inherit);
  thread('below', { priority: 15 }).pthread_mutex_lock(inherit).blocks();
  low.running_priority().returns(20).shows('the owner runs at');
  low.pthread_mutex_unlock(protect);
  low.running_priority().returns(15);
  low.pthread_mutex_lock(protect);
  thread('above', { priority: 30 }).pthread_mutex_lock(inherit).blocks();
  low.running_priority().returns(30).shows('then at');
  low.pthread_mutex_unlock(inherit);
  low.running_priority().returns(20);
});

scenario('mutex-lock-above-ceiling', ({ main, thread, mutex, far, out, each }) => {
  const type = each({
    'a normal mutex': 'normal',
    'an error-checking mutex': 'errorcheck',
    'a recursive mutex': 'recursive',
  });
  const m = mutex('m', { type, protocol: 'protect', ceiling: 20 });
  const above = thread('above', { priority: 21 });
  const level = thread('level', { priority: 20 });
  above.pthread_mutex_lock(m).returns('EINVAL').shows();
  above.pthread_mutex_trylock(m).returns('EINVAL');
  above.pthread_mutex_timedlock(m, far()).returns('EINVAL');
  if (type === 'recursive') above.pthread_mutex_clocklock(m, 'CLOCK_REALTIME', far()).returns('EINVAL');
  level.pthread_mutex_lock(m).returns(0);
  level.pthread_mutex_unlock(m);
  // It is the present ceiling and the present priority that count.
  level.pthread_mutex_setprioceiling(m, 19, out(20));
  level.pthread_mutex_lock(m).returns('EINVAL');
  main.pthread_setschedparam(above, 'SCHED_FIFO', 19);
  above.pthread_mutex_lock(m).returns(0);
});
