import { scenario } from 'pthread-spec/scenario';

scenario('sched-set-policy-and-priority', ({ main, thread, out, each, process }) => {
  const how = each([
    'another thread as the target',
    'the caller as the target',
    'the initial thread as the target',
    'a detached target',
    'a forked child as the caller and target',
  ]);
  const child = how === 'a forked child as the caller and target' && process('child');
  // A child of a process with several threads could not make these calls.
  if (child) {
    main.pthread_setschedparam(main, 'SCHED_FIFO', 10);
    main.pthread_getschedparam(main, out('SCHED_FIFO'), out(10));
    main.fork(child);
  }
  const worker = thread('worker', { priority: 10 });
  const other = thread('other', { priority: 10 });
  if (how === 'a detached target') main.pthread_detach(worker);
  const target = child || (how === 'the initial thread as the target' ? main : worker);
  const caller = child || (how === 'the caller as the target' ? worker : other);
  // Both change, then each alone, then out of the real-time policies and back.
  const settings = [
    ['SCHED_RR', 20],
    ['SCHED_FIFO', 20],
    ['SCHED_FIFO', 5],
    ['SCHED_OTHER', 0],
    ['SCHED_RR', 5],
  ] as const;
  for (const [policy, priority] of settings) {
    caller.pthread_setschedparam(target, policy, priority);
    target.pthread_getschedparam(target, out(policy), out(priority));
    target.runs_under(policy, priority).returns('nonzero');
  }
  target.pthread_getschedparam(target, out('SCHED_RR'), out(5)).shows();
  main.pthread_getschedparam(other, out('SCHED_FIFO'), out(10));
  other.runs_under('SCHED_FIFO', 10).returns('nonzero');
  if (child) main.pthread_getschedparam(main, out('SCHED_FIFO'), out(10));
  if (child) main.runs_under('SCHED_FIFO', 10).returns('nonzero');
});

scenario('sched-priority-range', ({ main, thread, storage, int, out, atLeast, each, threadattr, needs }) => {
  needs('realtime', 'root');
  const policy = each(['SCHED_FIFO', 'SCHED_RR']);
  const [least, most, bound] = [int('lowest'), int('highest'), int('lowest_plus_31')];
  const param = storage('struct sched_param', 'given');
  main.sched_get_priority_min(policy).returns(atLeast(0)).into(least);
  main.sets(bound, least);
  main.add(bound, 31);
  main.sched_get_priority_max(policy).returns(atLeast(bound)).into(most).shows('highest');
  const attr = threadattr('attr', { policy });
  for (const [first, second, name] of [
    [least, most, 'low'],
    [most, least, 'high'],
  ] as const) {
    const worker = thread(name);
    main.sets(param, first);
    main.pthread_attr_setschedparam(attr, param);
    main.pthread_create(worker, attr, worker, null);
    worker.runs_under(policy, first).returns('nonzero');
    main.pthread_setschedprio(worker, second);
    worker.runs_under(policy, second).returns('nonzero');
    main.pthread_getschedparam(worker, out(policy), out(second));
    main.pthread_setschedparam(worker, policy, param);
    worker.runs_under(policy, first).returns('nonzero');
    main.pthread_getschedparam(worker, out(policy), out(first));
  }
  // Every level between them is one of its own.
  const [level, climber] = [int('level'), thread('climber')];
  main.pthread_create(climber, attr, climber, null);
  main.sets(level, least);
  climber.until(level, most, () => {
    climber.pthread_setschedprio(climber, level);
    climber.runs_under(policy, level).returns('nonzero');
    climber.add(level, 1);
    climber.sets(param, level);
    climber.pthread_setschedparam(climber, policy, param);
    climber.runs_under(policy, level).returns('nonzero');
  });
});

scenario('sched-get-latest', ({ main, thread, out, each, threadattr, needs }) => {
  needs('realtime');
  const [policy, next] = each({
    'SCHED_FIFO at first': ['SCHED_FIFO', 'SCHED_RR'],
    'SCHED_RR at first': ['SCHED_RR', 'SCHED_FIFO'],
  });
  const attr = threadattr('attr', { policy, priority: 10 });
  const worker = thread('worker');
  // Both ask each time, since a library may keep what it last reported.
  const expect = (nowPolicy: typeof policy, priority: number) => {
    for (const t of [main, worker]) t.pthread_getschedparam(worker, out(nowPolicy), out(priority));
  };
  main.pthread_create(worker, attr, worker, null);
  expect(policy, 10);
  worker.pthread_setschedparam(worker, next, 20);
  expect(next, 20);
  worker.pthread_setschedprio(worker, 30);
  expect(next, 30);
  main.pthread_setschedprio(worker, 5);
  expect(next, 5);
  main.pthread_setschedparam(worker, policy, 15);
  expect(policy, 15);
  // A thread that takes its place has none of this.
  worker.finishes();
  main.pthread_join(worker, null);
  const later = thread('later');
  main.pthread_create(later, attr, later, null);
  main.pthread_getschedparam(later, out(policy), out(10)).shows();
});

scenario('sched-get-ignores-boost', ({ main, thread, mutex, out, each }) => {
  const protocol = each({ 'priority inheritance': 'inherit', 'a priority ceiling': 'protect' });
  const m = mutex('m', protocol === 'inherit' ? { protocol } : { protocol, ceiling: 20 });
  const low = thread('low', { priority: 10 });
  low.pthread_mutex_lock(m);
  if (protocol === 'inherit') thread('high', { priority: 20 }).pthread_mutex_lock(m).blocks();
  low.running_priority().returns(20).shows('runs at').means("the priority at which the mutex's owner runs");
  main.pthread_getschedparam(low, out('SCHED_FIFO'), out(10)).shows();
  low.pthread_getschedparam(low, out('SCHED_FIFO'), out(10));
  // Its own priority can change beneath the higher one.
  low.pthread_setschedprio(low, 11);
  main.pthread_getschedparam(low, out('SCHED_FIFO'), out(11));
  main.pthread_setschedprio(low, 12);
  low.pthread_getschedparam(low, out('SCHED_FIFO'), out(12));
  low.pthread_setschedparam(low, 'SCHED_FIFO', 14);
  main.pthread_getschedparam(low, out('SCHED_FIFO'), out(14));
  low.pthread_mutex_unlock(m);
  main.pthread_getschedparam(low, out('SCHED_FIFO'), out(14));
});

scenario('sched-preempts', ({ main, thread, int, semaphore, each, onlyInC }) => {
  onlyInC('JavaScript cannot confine threads to one processor or order their turns');
  const call = each(['pthread_setschedprio', 'pthread_setschedparam']);
  const isRaised = each({ 'the ready thread raised': true, 'the caller lowered': false });
  const [go, peerRan] = [semaphore('go', 0), int('peer_ran')];
  main.use_one_processor();
  const [caller, peer] = [thread('caller', { priority: 20 }), thread('peer', { priority: 10 })];
  const waiting = peer
    .does(() => {
      peer.sem_wait(go);
      peer.sets(peerRan, 1);
    })
    .blocks();
  caller.does(() => {
    const [target, priority] = isRaised ? [peer, 21] : [caller, 9];
    caller.sem_post(go);
    caller.reads(peerRan).is(0).means({ 0: 'it waits', 1: 'a thread of lower priority runs first' });
    if (call === 'pthread_setschedprio') caller.pthread_setschedprio(target, priority);
    else caller.pthread_setschedparam(target, 'SCHED_FIFO', priority);
    caller
      .reads(peerRan)
      .is(1)
      .shows('peer ran first:')
      .means({
        0: `${call}() returns while a ready thread has a higher priority than its caller`,
        1: 'the ready thread runs before the call returns',
      });
  });
  waiting.returns();
});

scenario('sched-other-priority', ({ main, thread }) => {
  const worker = thread('worker');
  main
    .pthread_setschedparam(worker, 'SCHED_OTHER', 10)
    .returns('EINVAL', 'ENOTSUP', 'EPERM', 0)
    .means('pthread_setschedparam() with SCHED_OTHER and a nonzero priority');
});

scenario('sched-set-goes-to-tail', ({ main, thread, int, semaphore, onlyInC }) => {
  onlyInC('JavaScript cannot confine threads to one processor or order their turns');
  const go = semaphore('go', 0);
  const peerRan = int('peer_ran');
  main.use_one_processor();
  const worker = thread('worker', { priority: 20 });
  const peer = thread('peer', { priority: 10 });
  peer
    .does(() => {
      peer.sem_wait(go);
      peer.sets(peerRan, 1);
    })
    .blocks();
  worker.does(() => {
    worker.sem_post(go);
    worker.pthread_setschedparam(worker, 'SCHED_FIFO', 10);
    worker.reads(peerRan).is(1).shows('peer ran first:').means({
      0: 'a thread that lowers its priority with pthread_setschedparam() keeps running',
      1: 'a ready thread of its new priority runs first',
    });
  });
});

scenario('sched-set-failure-changes-nothing', ({ main, thread, out, not, each }) => {
  const cause = each(['an invalid value', 'no privilege']);
  const worker = thread('worker', { priority: 10 });
  const priority = cause === 'no privilege' ? 20 : 12345;
  if (cause === 'no privilege') main.drop_privilege();
  for (const caller of [main, worker]) {
    for (const call of [
      () => caller.pthread_setschedparam(worker, 'SCHED_FIFO', priority),
      () => caller.pthread_setschedparam(worker, 'SCHED_RR', priority),
      () => caller.pthread_setschedparam(worker, 12345, 5),
      () => caller.pthread_setschedprio(worker, priority),
    ]) {
      call().returns(not(0));
      caller.pthread_getschedparam(worker, out('SCHED_FIFO'), out(10));
    }
  }
  worker.runs_under('SCHED_FIFO', 10).returns('nonzero');
  main.pthread_getschedparam(worker, out('SCHED_FIFO'), out(10)).shows();
});

scenario('sched-set-einval', ({ main }) => {
  main
    .pthread_setschedparam(main, 12345, 0)
    .mayFail('EINVAL', 'ENOTSUP', 0)
    .shows('policy')
    .means('pthread_setschedparam() with an unknown policy');
  main
    .pthread_setschedparam(main, 'SCHED_FIFO', 12345)
    .mayFail('EINVAL', 'ENOTSUP', 'EPERM', 0)
    .shows('priority')
    .means('pthread_setschedparam() with a priority out of range');
});

scenario('sched-set-eperm', ({ main }) => {
  main.drop_privilege();
  main
    .pthread_setschedparam(main, 'SCHED_FIFO', 10)
    .mayFail('EPERM')
    .means('without root and with an RLIMIT_RTPRIO of 0, pthread_setschedparam() to SCHED_FIFO');
});

scenario('sched-prio-sets-priority', ({ main, thread, process, semaphore, out, each, needs }) => {
  const policy = each(['SCHED_RR', 'SCHED_FIFO']);
  needs('realtime');
  // In a forked child, the call reaches the child's thread and not the parent's.
  const child = process('child');
  main.pthread_setschedparam(main, policy, 10);
  main.pthread_setschedprio(main, 11);
  main.pthread_getschedparam(main, out(policy), out(11));
  main.fork(child);
  child.pthread_setschedprio(child, 12);
  child.pthread_getschedparam(child, out(policy), out(12));
  child.runs_under(policy, 12).returns('nonzero');
  main.runs_under(policy, 11).returns('nonzero');
  main.pthread_setschedparam(main, 'SCHED_OTHER', 0);
  const [worker, other] = [thread('worker'), thread('other', { priority: 15 })];
  main.pthread_setschedparam(worker, policy, 10);
  for (const [caller, priority] of [
    [other, 30],
    [other, 5],
    [worker, 25],
    [worker, 1],
    [main, 20],
  ] as const) {
    caller.pthread_setschedprio(worker, priority);
    worker.runs_under(policy, priority).returns('nonzero');
    main.pthread_getschedparam(worker, out(policy), out(priority));
  }
  worker.pthread_getschedparam(worker, out(policy), out(20)).shows();
  other.runs_under('SCHED_FIFO', 15).returns('nonzero');
  // A blocked thread gets the priority, and its wait goes on.
  const go = semaphore('go', 0);
  const waiting = worker.sem_wait(go).blocks();
  main.pthread_setschedprio(worker, 8);
  waiting.stillBlocks();
  main.sem_post(go);
  waiting.returns(0);
  worker.runs_under(policy, 8).returns('nonzero');
});

scenario('sched-prio-lowering-keeps-head', ({ main, thread, int, semaphore, each, onlyInC }) => {
  onlyInC('JavaScript cannot confine threads to one processor or order their turns');
  const isReady = each({ 'the caller as the target': false, 'a ready thread as the target': true });
  const [go, release, peerRan] = [semaphore('go', 0), semaphore('release', 0), int('peer_ran')];
  main.use_one_processor();
  const [worker, peer] = [thread('worker', { priority: 20 }), thread('peer', { priority: 10 })];
  const caller = isReady ? thread('caller', { priority: 30 }) : worker;
  const waiting = peer
    .does(() => {
      peer.sem_wait(go);
      peer.sets(peerRan, 1);
    })
    .blocks();
  const lower = () => {
    caller.sem_post(go);
    caller.sem_post(release);
    caller.pthread_setschedprio(worker, 10);
    for (const unchanged of [worker, peer]) caller.pthread_setschedprio(unchanged, 10);
  };
  const working = worker.does(() => {
    if (isReady) worker.sem_wait(release);
    else lower();
    worker.reads(peerRan).is(0).shows('peer ran first:').means({
      1: 'a ready thread of the new priority runs before the one that pthread_setschedprio() lowered',
      0: 'the lowered thread runs first',
    });
    worker.sched_yield();
    worker.reads(peerRan).is(1).means({
      0: 'a ready thread of the same priority does not run on sched_yield()',
      1: 'the other runs on sched_yield()',
    });
  });
  if (isReady) {
    working.blocks();
    caller.does(lower);
    working.returns();
  }
  waiting.returns();
});

scenario('sched-prio-raising-goes-to-tail', ({ main, thread, int, semaphore, each, onlyInC }) => {
  onlyInC('JavaScript cannot confine threads to one processor or order their turns');
  const call = each(['pthread_setschedprio', 'pthread_setschedparam']);
  const [go, release, peerRan] = [semaphore('go', 0), semaphore('release', 0), int('peer_ran')];
  main.use_one_processor();
  const caller = thread('caller', { priority: 30 });
  const [peer, raised] = [thread('peer', { priority: 20 }), thread('raised', { priority: 10 })];
  const waiting = peer
    .does(() => {
      peer.sem_wait(go);
      peer.sets(peerRan, 1);
    })
    .blocks();
  const rising = raised
    .does(() => {
      raised.sem_wait(release);
      raised
        .reads(peerRan)
        .is(1)
        .shows('peer ran first:')
        .means({
          0: `a thread that ${call}() raises runs before one that was ready at its new priority`,
          1: 'it runs after that one',
        });
    })
    .blocks();
  caller.does(() => {
    caller.sem_post(release);
    caller.sem_post(go);
    if (call === 'pthread_setschedprio') caller.pthread_setschedprio(raised, 20);
    else caller.pthread_setschedparam(raised, 'SCHED_FIFO', 20);
  });
  waiting.returns();
  rising.returns();
});

scenario('sched-prio-einval', ({ main, thread }) => {
  const worker = thread('worker', { priority: 10 });
  main
    .pthread_setschedprio(worker, 12345)
    .mayFail('EINVAL')
    .means('pthread_setschedprio() with a priority out of range');
});

scenario('sched-prio-eperm', ({ main, thread }) => {
  const worker = thread('worker', { priority: 10 });
  main.drop_privilege();
  main
    .pthread_setschedprio(worker, 20)
    .mayFail('EPERM')
    .means(
      'without root and with an RLIMIT_RTPRIO of 0, pthread_setschedprio() to a higher real-time priority',
    );
});
