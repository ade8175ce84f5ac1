import { scenario } from 'pthread-spec/scenario';

scenario('mutexattr-protocol-default', ({ main, storage, out }) => {
  const attr = storage('pthread_mutexattr_t', 'attr');
  main.pthread_mutexattr_init(attr);
  main.pthread_mutexattr_getprotocol(attr, out('PTHREAD_PRIO_NONE'));
});

scenario('mutexattr-protocol-set', ({ main, storage, out }) => {
  const attr = storage('pthread_mutexattr_t', 'attr');
  main.pthread_mutexattr_init(attr);
  for (const protocol of ['PTHREAD_PRIO_INHERIT', 'PTHREAD_PRIO_NONE'] as const) {
    main.pthread_mutexattr_setprotocol(attr, protocol).returns(0);
    main.pthread_mutexattr_getprotocol(attr, out(protocol));
  }
});

scenario('mutexattr-protocol-enotsup', ({ main, storage, out, onlyInC }) => {
  onlyInC('the reference supports every protocol');
  const attr = storage('pthread_mutexattr_t', 'attr');
  const result = storage('int', 'result');
  const m = storage('pthread_mutex_t', 'm');
  main.pthread_mutexattr_init(attr);
  main
    .pthread_mutexattr_setprotocol(attr, 'PTHREAD_PRIO_PROTECT')
    .mayFail('ENOTSUP', 0)
    .into(result)
    .shows('PTHREAD_PRIO_PROTECT:')
    .means('pthread_mutexattr_setprotocol() for PTHREAD_PRIO_PROTECT');
  // A library that accepts the protocol must be able to make such a mutex.
  main.when(result, 0, () => {
    main.pthread_mutexattr_getprotocol(attr, out('PTHREAD_PRIO_PROTECT'));
    main.pthread_mutex_init(m, attr).returns(0, 'EPERM').into(result).shows('init');
  });
  // And that mutex must have a ceiling, which shows that the protocol was not just ignored.
  main.when(result, 0, () =>
    main.pthread_mutex_getprioceiling(m, out()).returns(0, 'EPERM').shows('ceiling'),
  );
});

scenario('mutexattr-protocol-einval', ({ main, storage }) => {
  const attr = storage('pthread_mutexattr_t', 'attr');
  main.pthread_mutexattr_init(attr);
  main.pthread_mutexattr_setprotocol(attr, 12345).mayFail('EINVAL', 'ENOTSUP', 0);
});

scenario('mutexattr-protocol-eperm', ({ main, storage }) => {
  const attr = storage('pthread_mutexattr_t', 'attr');
  main.pthread_mutexattr_init(attr);
  main.drop_privilege();
  main
    .pthread_mutexattr_setprotocol(attr, 'PTHREAD_PRIO_PROTECT')
    .mayFail('EPERM')
    .means("an unprivileged caller's pthread_mutexattr_setprotocol() for PTHREAD_PRIO_PROTECT");
});

scenario('mutex-protocol-none-keeps-priority', ({ thread, mutex }) => {
  const m = mutex('m');
  const low = thread('low', { priority: 10 });
  const high = thread('high', { priority: 30 });
  low.pthread_mutex_lock(m);
  high.pthread_mutex_lock(m).blocks();
  low.running_priority().returns(10).shows('with a waiter at 30, the owner runs at');
});

scenario('mutex-inherit-raises-owner', ({ thread, mutex }) => {
  const m = mutex('m', { protocol: 'inherit' });
  const low = thread('low', { priority: 10 });
  low.pthread_mutex_lock(m);
  low.running_priority().returns(10).shows('the owner runs at');
  thread('high', { priority: 30 }).pthread_mutex_lock(m).blocks();
  thread('middle', { priority: 20 }).pthread_mutex_lock(m).blocks();
  low.running_priority().returns(30).shows('then at');
});

scenario('mutex-inherit-ends-on-unlock', ({ thread, mutex }) => {
  const a = mutex('a', { protocol: 'inherit' });
  const b = mutex('b', { protocol: 'inherit' });
  const low = thread('low', { priority: 10 });
  low.pthread_mutex_lock(a);
  low.pthread_mutex_lock(b);
  const high = thread('high', { priority: 30 }).pthread_mutex_lock(a).blocks();
  const middle = thread('middle', { priority: 20 }).pthread_mutex_lock(b).blocks();
  low.running_priority().returns(30).shows('the owner runs at');
  low.pthread_mutex_unlock(a);
  high.returns(0);
  low.running_priority().returns(20).shows('then at');
  low.pthread_mutex_unlock(b);
  middle.returns(0);
  low.running_priority().returns(10).shows('then at');
});

scenario('mutex-inherit-transitive', ({ thread, mutex }) => {
  const a = mutex('a', { protocol: 'inherit' });
  const b = mutex('b', { protocol: 'inherit' });
  const low = thread('low', { priority: 10 });
  const middle = thread('middle', { priority: 20 });
  const high = thread('high', { priority: 30 });
  low.pthread_mutex_lock(a);
  middle.pthread_mutex_lock(b);
  middle.pthread_mutex_lock(a).blocks();
  high.pthread_mutex_lock(b).blocks();
  low
    .running_priority()
    .returns(30)
    .shows('the last owner runs at')
    .means('the priority of the owner at the end of the chain');
});

scenario('mutex-inherit-ends-on-timeout', ({ thread, mutex, soon }) => {
  const m = mutex('m', { protocol: 'inherit' });
  const low = thread('low', { priority: 10 });
  const middle = thread('middle', { priority: 20 });
  const high = thread('high', { priority: 30 });
  low.pthread_mutex_lock(m);
  middle.pthread_mutex_lock(m).blocks();
  high.pthread_mutex_timedlock(m, soon()).returns('ETIMEDOUT');
  low.running_priority().returns(20).shows('after 30 gives up, the owner runs at');
});

scenario('mutex-inherit-robust', ({ main, process, thread, mutex, needs }) => {
  needs('RPI');
  const m = mutex('m', { protocol: 'inherit', robust: true, pshared: true });
  const owner = process('owner');
  main.fork(owner);
  owner.pthread_setschedparam(owner, 'SCHED_FIFO', 10);
  owner.pthread_mutex_lock(m);
  const waiting = thread('high', { priority: 30 }).pthread_mutex_lock(m).blocks();
  owner.running_priority().returns(30).shows('the owner runs at');
  owner._exit(0);
  waiting.returns('EOWNERDEAD').shows('then');
});

scenario('mutex-inherit-deadlock-cycle', ({ main, thread, mutex }) => {
  const a = mutex('a', { type: 'errorcheck', protocol: 'inherit' });
  const b = mutex('b', { type: 'errorcheck', protocol: 'inherit' });
  const other = thread('other');
  main.pthread_mutex_lock(a);
  other.pthread_mutex_lock(b);
  other.pthread_mutex_lock(a).blocks();
  main
    .pthread_mutex_lock(b)
    .returns('EDEADLK', 'blocks')
    .means('the pthread_mutex_lock() that completes the cycle');
});

scenario('mutex-inherit-owner-exits', ({ main, thread, mutex }) => {
  const m = mutex('m', { type: 'normal', protocol: 'inherit' });
  const owner = thread('owner');
  owner.pthread_mutex_lock(m);
  const waiting = thread('waiter').pthread_mutex_lock(m).blocks().means("the waiter's pthread_mutex_lock()");
  owner.finishes().means({
    SIGABRT: 'the process aborts when the owner terminates',
    ends: "the waiter's pthread_mutex_lock() stays blocked or fails with EDEADLK",
  });
  main.pthread_join(owner, null);
  main.pthread_mutex_trylock(m).returns('EBUSY').shows('trylock');
  waiting.returns('blocks', 'EDEADLK').shows('the waiter');
});
