import { scenario } from 'pthread-spec/scenario';

scenario('mutexattr-prioceiling-set', ({ main, storage, out }) => {
  const attr = storage('pthread_mutexattr_t', 'attr');
  const m = storage('pthread_mutex_t', 'm');
  const ceiling = storage('int', 'ceiling');
  main.pthread_mutexattr_init(attr);
  main.pthread_mutexattr_setprotocol(attr, 'PTHREAD_PRIO_PROTECT');
  for (const limit of ['sched_get_priority_min', 'sched_get_priority_max'] as const) {
    main[limit]('SCHED_FIFO').into(ceiling);
    main.pthread_mutexattr_setprioceiling(attr, ceiling).returns(0);
    main.pthread_mutexattr_getprioceiling(attr, out(ceiling));
  }
  main.pthread_mutex_init(m, attr).returns(0).shows();
  main.pthread_mutex_getprioceiling(m, out(ceiling));
});

scenario('mutexattr-prioceiling-einval', ({ main, storage }) => {
  const attr = storage('pthread_mutexattr_t', 'attr');
  main.pthread_mutexattr_init(attr);
  main.pthread_mutexattr_setprioceiling(attr, 12345).mayFail('EINVAL');
});

scenario('mutexattr-prioceiling-eperm', ({ main, storage }) => {
  const attr = storage('pthread_mutexattr_t', 'attr');
  main.pthread_mutexattr_init(attr);
  main.drop_privilege();
  main
    .pthread_mutexattr_setprioceiling(attr, 20)
    .mayFail('EPERM')
    .means('pthread_mutexattr_setprioceiling() by an unprivileged caller');
});

scenario('mutex-protect-raises-owner', ({ thread, mutex }) => {
  const a = mutex('a', { protocol: 'protect', ceiling: 20 });
  const b = mutex('b', { protocol: 'protect', ceiling: 30 });
  const low = thread('low', { priority: 10 });
  low.pthread_mutex_lock(a);
  low.running_priority().returns(20).shows('the owner runs at');
  low.pthread_mutex_lock(b);
  low.running_priority().returns(30).shows('then at');
  low.pthread_mutex_unlock(b);
  low.running_priority().returns(20);
  low.pthread_mutex_unlock(a);
  low.running_priority().returns(10).shows('and finally at');
});

scenario('mutex-protect-sched-other', ({ main, mutex }) => {
  const m = mutex('m', { protocol: 'protect', ceiling: 20 });
  main
    .pthread_mutex_lock(m)
    .returns(0, 'EINVAL')
    .means("a SCHED_OTHER thread's first attempt at pthread_mutex_lock()");
});

scenario('mutex-protocols-combine', ({ thread, mutex }) => {
  const protect = mutex('protect', { protocol: 'protect', ceiling: 20 });
  const inherit = mutex('inherit', { protocol: 'inherit' });
  const low = thread('low', { priority: 10 });
  low.pthread_mutex_lock(protect);
  low.pthread_mutex_lock(inherit);
  thread('below', { priority: 15 }).pthread_mutex_lock(inherit).blocks();
  low.running_priority().returns(20).shows('the owner runs at');
  thread('above', { priority: 30 }).pthread_mutex_lock(inherit).blocks();
  low.running_priority().returns(30).shows('then at');
});

scenario('mutex-lock-above-ceiling', ({ thread, mutex, far }) => {
  const m = mutex('m', { protocol: 'protect', ceiling: 20 });
  const above = thread('above', { priority: 21 });
  const level = thread('level', { priority: 20 });
  above.pthread_mutex_lock(m).returns('EINVAL').shows();
  above.pthread_mutex_trylock(m).returns('EINVAL');
  above.pthread_mutex_timedlock(m, far()).returns('EINVAL');
  level.pthread_mutex_lock(m).returns(0);
});

scenario('mutex-getprioceiling-current', ({ main, mutex, storage, out }) => {
  const m = mutex('m', { protocol: 'protect', ceiling: 20 });
  main.pthread_mutex_getprioceiling(m, out(20));
  main.pthread_mutex_setprioceiling(m, 30, storage('int', 'old'));
  main.pthread_mutex_getprioceiling(m, out(30));
});

scenario('mutex-setprioceiling-changes', ({ main, thread, mutex, out }) => {
  const m = mutex('m', { protocol: 'protect', ceiling: 20 });
  const low = thread('low', { priority: 10 });
  main.pthread_mutex_setprioceiling(m, 30, out(20)).shows('old ceiling');
  low.pthread_mutex_lock(m);
  low.running_priority().returns(30).shows('the next owner runs at');
});

scenario('mutex-setprioceiling-locks', ({ thread, mutex, storage }) => {
  const m = mutex('m', { protocol: 'protect', ceiling: 20 });
  const owner = thread('owner', { priority: 10 });
  const changer = thread('changer', { priority: 10 });
  owner.pthread_mutex_lock(m);
  const changing = changer.pthread_mutex_setprioceiling(m, 30, storage('int', 'old')).blocks().shows();
  owner.pthread_mutex_unlock(m);
  changing.returns(0).shows('then');
  owner.pthread_mutex_trylock(m).returns(0);
});

scenario('mutex-prioceiling-no-protocol', ({ main, mutex, storage }) => {
  const m = mutex('m', {});
  const ceiling = storage('int', 'ceiling');
  main.pthread_mutex_getprioceiling(m, ceiling).returns('EINVAL').shows('get');
  main.pthread_mutex_setprioceiling(m, 20, ceiling).returns('EINVAL').shows('set');
});

scenario('mutex-setprioceiling-range', ({ main, mutex, storage }) => {
  const m = mutex('m', { protocol: 'protect', ceiling: 20 });
  main.pthread_mutex_setprioceiling(m, 12345, storage('int', 'old')).mayFail('EINVAL');
});

scenario('mutex-setprioceiling-above-ceiling', ({ thread, mutex, storage }) => {
  const m = mutex('m', { protocol: 'protect', ceiling: 20 });
  const above = thread('above', { priority: 30 });
  above
    .pthread_mutex_setprioceiling(m, 30, storage('int', 'old'))
    .returns(0, 'EINVAL')
    .means('pthread_mutex_setprioceiling() by a caller above the ceiling');
});

scenario('mutex-setprioceiling-errorcheck', ({ thread, mutex, storage, out }) => {
  const m = mutex('m', { type: 'errorcheck', protocol: 'protect', ceiling: 20 });
  const owner = thread('owner', { priority: 10 });
  owner.pthread_mutex_lock(m);
  owner.pthread_mutex_setprioceiling(m, 30, storage('int', 'old')).returns('EDEADLK').shows();
  owner.pthread_mutex_getprioceiling(m, out(20));
});

scenario('mutex-setprioceiling-deadlock', ({ thread, mutex, storage }) => {
  const a = mutex('a', { type: 'errorcheck' });
  const b = mutex('b', { type: 'errorcheck', protocol: 'protect', ceiling: 20 });
  const changer = thread('changer', { priority: 10 });
  const owner = thread('owner', { priority: 10 });
  changer.pthread_mutex_lock(a);
  owner.pthread_mutex_lock(b);
  owner.pthread_mutex_lock(a).blocks();
  changer
    .pthread_mutex_setprioceiling(b, 30, storage('int', 'old'))
    .mayFail('EDEADLK', 'blocks')
    .means('the pthread_mutex_setprioceiling() that completes the deadlock');
});

scenario('mutex-setprioceiling-eagain', ({ thread, mutex, storage }) => {
  const m = mutex('m', { type: 'recursive', protocol: 'protect', ceiling: 20 });
  const owner = thread('owner', { priority: 10 });
  owner.use_strictest_limits();
  owner.lock_repeatedly(m, 100_000).mayFail('EAGAIN').shows('100,000 locks give');
  owner.pthread_mutex_setprioceiling(m, 30, storage('int', 'old')).mayFail('EAGAIN').shows('then');
});

scenario('mutex-setprioceiling-owner-dead', ({ main, process, storage, out, needs }) => {
  needs('RPP', 'realtime');
  const m = storage('pthread_mutex_t', 'm', { shared: true });
  const attr = storage('pthread_mutexattr_t', 'm_attr');
  main.does(() => {
    main.pthread_mutexattr_init(attr);
    main.pthread_mutexattr_setrobust(attr, 'PTHREAD_MUTEX_ROBUST');
    main.pthread_mutexattr_setprotocol(attr, 'PTHREAD_PRIO_PROTECT');
    main.pthread_mutexattr_setprioceiling(attr, 20);
    main.pthread_mutexattr_setpshared(attr, 'PTHREAD_PROCESS_SHARED');
    main.pthread_mutex_init(m, attr).means('pthread_mutex_init() of a robust PTHREAD_PRIO_PROTECT mutex');
    main.pthread_mutexattr_destroy(attr);
  });
  const owner = process('owner');
  main.pthread_setschedparam(main, 'SCHED_FIFO', 10);
  main.fork(owner);
  owner.pthread_mutex_lock(m);
  owner._exit(0);
  main.pthread_mutex_setprioceiling(m, 30, storage('int', 'old')).returns('EOWNERDEAD').shows();
  main.pthread_mutex_getprioceiling(m, out(20));
  main.pthread_mutex_consistent(m).returns(0);
  main.pthread_mutex_unlock(m).returns(0);
});

scenario('mutex-setprioceiling-not-recoverable', ({ main, process, storage, needs }) => {
  needs('RPP', 'realtime');
  const m = storage('pthread_mutex_t', 'm', { shared: true });
  const attr = storage('pthread_mutexattr_t', 'm_attr');
  main.does(() => {
    main.pthread_mutexattr_init(attr);
    main.pthread_mutexattr_setrobust(attr, 'PTHREAD_MUTEX_ROBUST');
    main.pthread_mutexattr_setprotocol(attr, 'PTHREAD_PRIO_PROTECT');
    main.pthread_mutexattr_setprioceiling(attr, 20);
    main.pthread_mutexattr_setpshared(attr, 'PTHREAD_PROCESS_SHARED');
    main.pthread_mutex_init(m, attr).means('pthread_mutex_init() of a robust PTHREAD_PRIO_PROTECT mutex');
    main.pthread_mutexattr_destroy(attr);
  });
  const owner = process('owner');
  main.pthread_setschedparam(main, 'SCHED_FIFO', 10);
  main.fork(owner);
  owner.pthread_mutex_lock(m);
  owner._exit(0);
  main.pthread_mutex_lock(m).returns('EOWNERDEAD');
  main.pthread_mutex_unlock(m);
  main.pthread_mutex_setprioceiling(m, 30, storage('int', 'old')).returns('ENOTRECOVERABLE').shows();
});

scenario('mutex-prioceiling-eperm', ({ main, mutex, storage }) => {
  const m = mutex('m', { protocol: 'protect', ceiling: 20 });
  main.drop_privilege();
  main.pthread_mutex_setprioceiling(m, 30, storage('int', 'old')).mayFail('EPERM');
});
