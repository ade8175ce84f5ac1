import { scenario } from 'pthread-spec/scenario';

scenario('mutexattr-prioceiling-set', ({ main, storage, out }) => {
  const attr = storage('pthread_mutexattr_t', 'attr');
  const m = storage('pthread_mutex_t', 'm');
  const [ceiling, highest] = [storage('atomic_int', 'ceiling'), storage('int', 'highest')];
  main.pthread_mutexattr_init(attr);
  main.pthread_mutexattr_setprotocol(attr, 'PTHREAD_PRIO_PROTECT');
  const check = () => {
    main.pthread_mutexattr_setprioceiling(attr, ceiling).returns(0);
    main.pthread_mutexattr_getprioceiling(attr, out(ceiling));
    main.pthread_mutex_init(m, attr).returns(0);
    main.pthread_mutex_getprioceiling(m, out(ceiling));
    main.pthread_mutex_destroy(m);
  };
  main.sched_get_priority_max('SCHED_FIFO').into(highest);
  main.sets(ceiling, highest);
  check();
  main.sched_get_priority_min('SCHED_FIFO').into(ceiling);
  main.until(ceiling, highest, () => {
    check();
    main.add(ceiling, 1);
  });
  main.pthread_mutex_init(m, attr).returns(0).shows();
});

scenario('mutexattr-prioceiling-einval', ({ main, storage }) => {
  const attr = storage('pthread_mutexattr_t', 'attr');
  main.pthread_mutexattr_init(attr);
  main.pthread_mutexattr_setprioceiling(attr, 12345).mayFail('EINVAL');
});

scenario('mutexattr-prioceiling-eperm', ({ main, storage, out }) => {
  const attr = storage('pthread_mutexattr_t', 'attr');
  main.pthread_mutexattr_init(attr);
  main.drop_privilege();
  main.pthread_mutexattr_getprioceiling(attr, out()).returns(0, 'EPERM');
  main
    .pthread_mutexattr_setprioceiling(attr, 20)
    .mayFail('EPERM')
    .means('pthread_mutexattr_setprioceiling() by an unprivileged caller');
});

scenario('mutex-protect-sched-other', ({ main, mutex }) => {
  const m = mutex('m', { protocol: 'protect', ceiling: 20 });
  main
    .pthread_mutex_lock(m)
    .returns(0, 'EINVAL')
    .means("a SCHED_OTHER thread's first attempt at pthread_mutex_lock()");
});

scenario('mutex-getprioceiling-current', ({ main, thread, mutex, storage, out, each }) => {
  const m = mutex('m', { protocol: 'protect', ceiling: 20 });
  const bystander = mutex('bystander', { protocol: 'protect', ceiling: 25 });
  main.pthread_mutex_getprioceiling(m, out(20));
  main.pthread_mutex_setprioceiling(m, 30, storage('int', 'old'));
  if (each({ 'a free mutex': false, 'a held mutex that has a waiter': true })) {
    thread('owner', { priority: 10 }).pthread_mutex_lock(m);
    thread('waiter', { priority: 10 }).pthread_mutex_lock(m).blocks();
  }
  main.pthread_mutex_getprioceiling(m, out(30));
  main.pthread_mutex_getprioceiling(bystander, out(25));
});

scenario('mutex-setprioceiling-changes', ({ main, thread, mutex, storage, out, each, mutexKinds }) => {
  const kind = each(mutexKinds({ protocol: 'protect', robust: false, pshared: false }));
  const m = mutex('m', kind);
  const highest = storage('int', 'highest');
  const low = thread('low', { priority: 10 });
  main.sched_get_priority_max('SCHED_FIFO').into(highest);
  main.pthread_mutex_setprioceiling(m, highest, out(30)).shows('old ceiling');
  for (const [ceiling, previous] of [
    [15, highest],
    [25, 15],
    [25, 25],
  ] as const) {
    main.pthread_mutex_setprioceiling(m, ceiling, out(previous));
    low.pthread_mutex_lock(m);
    low.running_priority().returns(ceiling).means('the priority of the next owner');
    low.pthread_mutex_unlock(m);
  }
  // The type is as it was.
  low.pthread_mutex_lock(m);
  if (kind.type === 'errorcheck') low.pthread_mutex_lock(m).returns('EDEADLK');
  if (kind.type !== 'recursive') return;
  // A thread that is already waiting is a later owner too.
  const next = thread('next', { priority: 10 });
  const waiting = next.pthread_mutex_lock(m).blocks();
  low.pthread_mutex_setprioceiling(m, 28, out(25));
  low.pthread_mutex_unlock(m);
  waiting.returns(0);
  next.running_priority().returns(28).means('the priority of an owner that waited during the change');
  next.pthread_mutex_unlock(m);
  next.running_priority().returns(10);
});

scenario('mutex-setprioceiling-locks', ({ main, thread, process, mutex, out, each, mutexKinds }) => {
  const kind = each({
    ...mutexKinds({ protocol: 'protect', robust: false, pshared: false }),
    ...mutexKinds({ type: 'normal', protocol: 'protect', robust: false, pshared: true }),
  });
  const m = mutex('m', kind);
  const child = kind.pshared && process('child');
  if (child) main.fork(child);
  const owner = child || thread('owner', { priority: 10 });
  const changer = thread('changer', { priority: 10 });
  owner.pthread_mutex_lock(m);
  const changing = changer.pthread_mutex_setprioceiling(m, 20, out(30)).blocks().shows();
  owner.pthread_mutex_getprioceiling(m, out(30));
  owner.pthread_mutex_unlock(m);
  changing.returns(0).shows('then');
  changer.running_priority().returns(10);
  owner.pthread_mutex_trylock(m).returns(0);
  owner.pthread_mutex_getprioceiling(m, out(20));
  // The change has not disturbed waiting, even between processes.
  const again = changer.pthread_mutex_setprioceiling(m, 25, out(20)).blocks();
  owner.pthread_mutex_unlock(m);
  again.returns(0);
});

scenario('mutex-prioceiling-no-protocol', ({ main, mutex, storage, each, mutexKinds }) => {
  const m = mutex('m', each(mutexKinds({ type: undefined, protocol: undefined })));
  const ceiling = storage('int', 'ceiling');
  main.pthread_mutex_getprioceiling(m, ceiling).returns('EINVAL').shows('get');
  main.pthread_mutex_setprioceiling(m, 20, ceiling).returns('EINVAL').shows('set');
  main.pthread_mutex_trylock(m).returns(0);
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
  owner.running_priority().returns(20).means("after the failure, the owner's priority");
  owner.pthread_mutex_unlock(m).returns(0);
  owner.running_priority().returns(10).means('after the unlock, its priority');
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
  const old = storage('int', 'old');
  main.drop_privilege();
  main.pthread_mutex_getprioceiling(m, old).mayFail('EPERM');
  main.pthread_mutex_setprioceiling(m, 30, old).mayFail('EPERM');
});

scenario('mutex-setprioceiling-recursive', ({ thread, mutex, out }) => {
  const m = mutex('m', { type: 'recursive', protocol: 'protect', ceiling: 20 });
  const [owner, other] = [thread('owner', { priority: 10 }), thread('other', { priority: 10 })];
  owner.pthread_mutex_lock(m);
  owner.pthread_mutex_setprioceiling(m, 30, out(20));
  owner.running_priority().returns(30).shows('the owner runs at');
  other.pthread_mutex_trylock(m).returns('EBUSY');
  owner.pthread_mutex_unlock(m).returns(0);
  owner.running_priority().returns(10).shows('after one unlock, at');
  other.pthread_mutex_trylock(m).returns(0);
  // Likewise when it is held three times and has a waiter.
  other.repeats(2, () => other.pthread_mutex_lock(m));
  const waiting = owner.pthread_mutex_lock(m).blocks();
  other.pthread_mutex_setprioceiling(m, 31, out(30));
  other.pthread_mutex_getprioceiling(m, out(31));
  other.repeats(2, () => other.pthread_mutex_unlock(m).returns(0));
  waiting.stillBlocks().means("with one unlock to go, a waiter's pthread_mutex_lock()");
  other.running_priority().returns(31).means("with one unlock to go, the owner's priority");
  other.pthread_mutex_unlock(m).returns(0);
  waiting.returns(0);
  other.running_priority().returns(10).means('after the last unlock, its priority');
});

scenario('mutex-setprioceiling-uninterrupted', ({ main, thread, mutex, routine, int, out }) => {
  const m = mutex('m', { protocol: 'protect', ceiling: 20, priority: 10 });
  const [handled, changer] = [int('handled'), thread('changer', { priority: 10 })];
  main.handle_signal(
    'SIGUSR1',
    routine('handler', (r) => r.add(handled, 1)),
    0,
  );
  main.pthread_mutex_lock(m);
  const changing = changer.pthread_mutex_setprioceiling(m, 30, out(20)).blocks();
  main.pthread_kill(changer, 'SIGUSR1');
  main.wait_for(handled, 1);
  changing.stillBlocks().shows('after the handler,');
  main.pthread_cancel(changer);
  changing.stillBlocks().shows('once canceled,');
  main.pthread_mutex_unlock(m);
  changing.returns(0);
  changer.pthread_testcancel().ends();
});

scenario('mutex-setprioceiling-failure-keeps', ({ thread, mutex, storage, int, out, not, each }) => {
  const m = mutex('m', { protocol: 'protect', ceiling: 20 });
  const [result, caller] = [int('result'), thread('caller', { priority: 10 })];
  const ceiling = each({ 'a ceiling of 12345': 12345, 'a ceiling of -1': -1 });
  caller.pthread_mutex_setprioceiling(m, ceiling, storage('int', 'old')).returns(0, 'EINVAL').into(result);
  caller.when(result, not(0), () => {
    caller.pthread_mutex_getprioceiling(m, out(20));
    caller.pthread_mutex_trylock(m).returns(0);
    caller.running_priority().returns(20);
    caller.pthread_mutex_unlock(m);
  });
  // A library need not check the range, but this call must fail.
  const held = mutex('held', { type: 'errorcheck', protocol: 'protect', ceiling: 20 });
  caller.pthread_mutex_lock(held);
  caller.pthread_mutex_setprioceiling(held, 30, storage('int', 'unused')).returns('EDEADLK');
  caller.pthread_mutex_getprioceiling(held, out(20));
});
