import { scenario } from 'pthread-spec/scenario';

scenario('create-runs-routine', ({ main, thread, int, storage, each, threadKinds, threadattr }) => {
  const attr = threadattr('attr', each(threadKinds));
  const [worker, turn, pid] = [thread('worker'), int('turn'), storage('pid_t', 'own_pid')];
  main.getpid().into(pid);
  main.pthread_create(worker, attr, worker, null).returns(0).shows();
  worker
    .getpid()
    .returns(pid)
    .means({ own_pid: "it runs in its creator's", else: 'the new thread runs in another process' });
  const waiting = worker.wait_for(turn, 1).blocks();
  main.sets(turn, 1);
  waiting.returns();
});

scenario('create-many-at-once', ({ main, int, crowd, returned, each, onlyInC }) => {
  const size = each({ '40 threads': 40, '63 threads beside the first': 63 });
  if (size > 40) onlyInC('each thread of the reference is a Worker, and so many are slow to start');
  const [started, gate] = [int('started'), int('gate')];
  const threads = crowd('threads', size, (t) => {
    t.add(started, 1);
    t.wait_for(gate, 1);
  });
  returned(threads).is(0).means('the number of threads that end before they may');
  main.reads(started).is(size).shows('running').means('the number of threads that run at once');
  main.sets(gate, 1);
  returned(threads).is(size).means('the number of threads that come to their end');
});

scenario('create-passes-argument', ({ main, thread, storage, each, threadKinds, threadattr }) => {
  const attr = threadattr('attr', each(threadKinds));
  const worker = thread('worker');
  const index = storage('int', 'loop_index');
  main.sets(index, 1);
  main.pthread_create(worker, attr, worker, index);
  main.sets(index, 2);
  worker.reads(worker.arg).is(index).means("the start routine's argument");
  worker.points_to(worker.arg, 2).returns('nonzero').shows('sees the later value:').means({
    nonzero: "the new thread sees its creator's later change to the object",
    0: "the new thread misses its creator's later change to the object",
  });
  // Not every argument is an address. These threads start together, and each must get its own.
  const others = ([null, -1, 'LONG_MAX', 'LONG_MIN'] as const).map(
    (arg, n) => [thread(`other_${n}`), arg] as const,
  );
  main.does(() => {
    for (const [other, arg] of others) main.pthread_create(other, null, other, arg);
  });
  for (const [other, arg] of others) other.reads(other.arg).is(arg).means("the start routine's argument");
});

scenario('create-join-concurrently', ({ thread, routine, storage, int, race, threadattr }) => {
  const attr = threadattr('attr', { stackSize: 128 * 1024 });
  const [returning, exiting] = [thread('returning'), thread('exiting')];
  race([returning, exiting], 33_000, (t) => {
    const [id, own] = [storage('pthread_t', `${t.name}_child`), storage('pthread_t', `${t.name}_self`)];
    const [runs, status] = [int(`${t.name}_runs`), storage('void *', `${t.name}_status`)];
    const start = routine(`${t.name}_start`, (r) => {
      r.reads(r.arg).is(runs).means("the start routine's argument");
      r.pthread_self().into(own);
      r.add(runs, 1);
      if (t === exiting) r.pthread_exit(runs);
    });
    t.sets(runs, 0);
    t.sets(status, null);
    t.pthread_create(id, attr, start, runs);
    t.pthread_join(id, status);
    t.reads(runs).is(1).means('the number of runs of the start routine, once the join has returned,');
    t.reads(status).is(runs).means('the exit status that pthread_join() gives');
    t.reads(id).is(own).means('the ID that pthread_create() stored');
  });
});

scenario('create-null-attr', ({ main, thread, storage, out, atLeast, each, threadattr, onlyInC }) => {
  const aspect = each(['the detach state', 'the stack', 'a real-time creator']);
  const unusual = threadattr('unusual', { detached: true, stackSize: 128 * 1024, guardSize: 0 });
  const defaults = threadattr('defaults');
  const creator = thread('creator', aspect === 'a real-time creator' ? { priority: 10 } : {});
  const [earlier, twin, worker] = [thread('earlier'), thread('twin'), thread('worker')];
  creator.pthread_create(earlier, unusual, earlier, null);
  creator.pthread_create(twin, defaults, twin, null);
  creator.pthread_create(worker, null, worker, null);
  if (aspect === 'the stack') {
    onlyInC('a JavaScript program cannot measure its stack');
    const size = storage('size_t', 'default_size');
    main.pthread_attr_getstacksize(defaults, size);
    worker
      .stack_shortfall(size)
      .returns(0)
      .means('the number of bytes that the stack lacks of the default size');
    main.pthread_attr_getguardsize(defaults, size);
    worker
      .guard_within(2 ** 30)
      .returns(atLeast(size))
      .means('the size of the guard area');
  } else if (aspect === 'a real-time creator') {
    const [policy, priority] = [
      storage('int', 'default_policy'),
      storage('struct sched_param', 'default_priority'),
    ];
    main.pthread_getschedparam(twin, policy, priority);
    main.pthread_getschedparam(worker, out(policy), out(priority));
  }
  const joining = main.pthread_join(worker, out(7)).blocks();
  worker.finishes(7);
  joining.returns(0).shows('joined with status');
});

scenario('create-attr-copied', ({ main, thread, out, each, threadattr, needs }) => {
  const realtime = each({ 'default attributes': false, 'a real-time policy': true });
  if (realtime) needs('realtime');
  const attr = threadattr('attr', realtime ? { policy: 'SCHED_RR', priority: 10 } : {});
  const [running, worker] = [thread('running'), thread('worker')];
  // The object also changes while a thread that was made from it runs.
  main.pthread_create(running, attr, running, null);
  // One step, so that the object may be gone before the thread has begun.
  main.does(() => {
    main.pthread_create(worker, attr, worker, null);
    main.pthread_attr_setdetachstate(attr, 'PTHREAD_CREATE_DETACHED');
    if (realtime) main.pthread_attr_setschedpolicy(attr, 'SCHED_FIFO');
    if (realtime) main.pthread_attr_setschedparam(attr, 20);
    main.pthread_attr_setinheritsched(attr, 'PTHREAD_INHERIT_SCHED');
    main.pthread_attr_setstacksize(attr, 'PTHREAD_STACK_MIN');
    main.pthread_attr_setguardsize(attr, 0);
    main.pthread_attr_destroy(attr);
    if (attr) main.fills(attr, 0x55);
  });
  if (realtime) main.pthread_getschedparam(worker, out('SCHED_RR'), out(10));
  if (realtime) worker.runs_under('SCHED_RR', 10).returns('nonzero');
  const joining = main.pthread_join(worker, out(7)).blocks();
  worker.finishes(7);
  joining.returns(0);
  if (realtime) running.pthread_getschedparam(running, out('SCHED_RR'), out(10));
  if (realtime) running.runs_under('SCHED_RR', 10).returns('nonzero');
  running.finishes(8);
  main.pthread_join(running, out(8));
});

scenario('create-inherits-sigmask', ({ thread, storage, each, threadKinds, threadattr }) => {
  const kind = each(threadKinds);
  const attr = threadattr('attr', kind);
  const [set, mask] = [storage('sigset_t', 'set'), storage('sigset_t', 'mask')];
  const creator = thread('creator');
  const worker = thread('worker');
  creator.sigfillset(set);
  creator.sigdelset(set, 'SIGUSR2');
  creator.pthread_sigmask('SIG_SETMASK', set, null);
  creator.pthread_sigmask('SIG_BLOCK', null, set);
  creator.sigemptyset(mask);
  // One step, so that the creator may have another mask before the thread has begun.
  creator.does(() => {
    creator.pthread_create(worker, attr, worker, null);
    creator.pthread_sigmask('SIG_SETMASK', mask, null);
  });
  worker.pthread_sigmask('SIG_BLOCK', null, mask);
  worker.sigismember(mask, 'SIGUSR1').returns(1).shows('SIGUSR1 blocked:').means({
    1: 'the new thread blocks a signal that its creator blocks',
    0: 'the new thread does not block a signal that its creator blocks',
  });
  const words = {
    nonzero: "it has its creator's mask",
    0: "the new thread's signal mask is not its creator's",
  };
  worker.same_signals(mask, set).returns('nonzero').means(words);
  // And the other way round, with nothing blocked.
  worker.sigemptyset(set);
  worker.pthread_sigmask('SIG_SETMASK', set, null);
  const next = thread('next', { by: worker });
  next.pthread_sigmask('SIG_BLOCK', null, mask);
  next.same_signals(mask, set).returns('nonzero').means(words);
  // The same attributes object does not bring back the earlier mask.
  if (!kind.ownStack) {
    const last = thread('last');
    creator.pthread_create(last, attr, last, null);
    last.pthread_sigmask('SIG_BLOCK', null, mask);
    last.same_signals(mask, set).returns('nonzero').means(words);
  }
});

scenario('create-keeps-callers-mask', ({ main, routine, storage, each, threadattr }) => {
  const [options, outcome] = each({
    'null attributes': [{ none: true }, 0],
    PTHREAD_EXPLICIT_SCHED: [{ policy: 'SCHED_OTHER' }, 0],
    'a policy that is refused': [{ policy: 'SCHED_FIFO', priority: 10 }, 'EPERM'],
    'no room for a thread': [{ none: true }, 'EAGAIN'],
  });
  const attr = threadattr('attr', options);
  const [before, after] = [storage('sigset_t', 'before'), storage('sigset_t', 'after')];
  if (outcome) main.drop_privilege();
  if (outcome === 'EAGAIN') main.forbid_threads();
  main.sigemptyset(before);
  main.sigaddset(before, 'SIGUSR1');
  main.pthread_sigmask('SIG_SETMASK', before, null);
  main.pthread_create(storage('pthread_t', 'id'), attr, routine('start'), null).returns(outcome);
  main.pthread_sigmask('SIG_BLOCK', null, after);
  main.same_signals(before, after).returns('nonzero').shows('same mask:').means({
    nonzero: 'the caller keeps its signal mask',
    0: "pthread_create() changes its caller's signal mask",
  });
});

scenario('create-no-pending-signals', ({ main, thread, storage, each, threadKinds, threadattr }) => {
  const attr = threadattr('attr', each(threadKinds));
  const [set, none] = [storage('sigset_t', 'set'), storage('sigset_t', 'none')];
  main.sigemptyset(none);
  main.sigfillset(set);
  main.pthread_sigmask('SIG_BLOCK', set, null);
  main.pthread_kill(main, 'SIGUSR1');
  main.pthread_kill(main, 'SIGTERM');
  // Nor does it get those of a thread whose place it takes.
  const earlier = thread('earlier');
  main.pthread_kill(earlier, 'SIGUSR2');
  earlier.finishes();
  main.pthread_join(earlier, null);
  const worker = thread('worker');
  main.pthread_create(worker, attr, worker, null);
  worker.sigpending(set);
  worker.same_signals(set, none).returns('nonzero').shows('none pending:').means({
    0: "sigpending() in the new thread shows another thread's pending signal",
    nonzero: 'it shows none',
  });
  main.sigpending(set);
  main.sigismember(set, 'SIGUSR1').returns(1).means({
    0: 'sigpending() in the creator no longer shows its own pending signal',
    1: 'the signal stays pending there',
  });
});

scenario('create-inherits-fenv', ({ main, thread, int, not, each, threadKinds, threadattr, onlyInC }) => {
  onlyInC('JavaScript has no floating-point environment');
  const attr = threadattr('attr', each(threadKinds));
  const chosen = int('chosen');
  const worker = thread('worker');
  main.rounds_upward().returns(0);
  main.round_upward();
  main.rounds_upward().returns('nonzero');
  main.pthread_create(worker, attr, worker, null);
  worker
    .rounds_upward()
    .returns('nonzero')
    .shows('rounds upward:')
    .means({ 0: "the new thread lacks its creator's rounding mode", nonzero: 'it inherits that mode' });
  worker.read_fenv().into(chosen);
  for (const mode of ['FE_DOWNWARD', 'FE_TOWARDZERO', 'FE_UPWARD', 'FE_TONEAREST'] as const) {
    worker.change_fenv(mode);
    worker.read_fenv().returns(not(chosen)).means('the floating-point environment, after a change,');
    worker.read_fenv().into(chosen);
    thread(mode.toLowerCase(), { by: worker }).read_fenv().returns(chosen).means({
      chosen: 'it inherits them all',
      else: "a new thread lacks one of its creator's floating-point modes or flags",
    });
  }
});

scenario('create-fresh-locale-altstack', ({ main, thread, each, threadKinds, threadattr, onlyInC }) => {
  onlyInC('JavaScript has no thread-local locale');
  const attr = threadattr('attr', each(threadKinds));
  const earlier = thread('earlier');
  earlier.set_locale_and_altstack();
  earlier.finishes();
  main.pthread_join(earlier, null);
  main.set_locale_and_altstack();
  const worker = thread('worker');
  main.pthread_create(worker, attr, worker, null);
  main.has_own_locale().returns('nonzero');
  worker
    .has_own_locale()
    .returns(0)
    .shows('own locale:')
    .means({ nonzero: 'the new thread has a thread-local locale', 0: 'it starts with the global one' });
});

scenario('create-fresh-altstack', ({ main, thread, each, threadKinds, threadattr, onlyInC }) => {
  onlyInC('JavaScript has no signal stack');
  const attr = threadattr('attr', each(threadKinds));
  main.set_locale_and_altstack();
  const worker = thread('worker');
  main.pthread_create(worker, attr, worker, null);
  main.has_altstack().returns('nonzero');
  worker
    .has_altstack()
    .returns(0)
    .shows('alternate stack:')
    .means({ nonzero: 'the new thread has an alternate signal stack', 0: 'it starts with none' });
});

scenario('create-cpu-clock-zero', ({ main, thread, storage, int, atLeast }) => {
  const id = storage('clockid_t', 'clock_id');
  const bound = int('new_clock_plus_50');
  const worker = thread('worker');
  main.burn_cpu(100);
  // A clock that was inherited would not be far behind the creator's.
  main.does(() => {
    main.pthread_create(worker, null, worker, null);
    main.pthread_getcpuclockid(worker, id);
    main.read_clock_ms(id).returns(atLeast(0)).into(bound).means("the new thread's CPU time");
    main.add(bound, 50);
    main
      .read_clock_ms('CLOCK_THREAD_CPUTIME_ID')
      .returns(atLeast(bound))
      .shows("creator's clock")
      .means("the lead of a busy creator's CPU time over the new thread's");
  });
});

scenario('create-failure-starts-nothing', ({ main, thread, not, each, threadattr }) => {
  const options = each({
    'a policy that is refused': { policy: 'SCHED_FIFO', priority: 10 },
    'a detached thread whose policy is refused': { policy: 'SCHED_RR', priority: 10, detached: true },
    'no room for a thread': { none: true },
  });
  const attr = threadattr('attr', options);
  const worker = thread('worker');
  main.drop_privilege();
  if (!attr) main.forbid_threads();
  main
    .pthread_create(worker, attr, worker, null)
    .returns(attr ? 'EPERM' : 'EAGAIN', not(0))
    .shows();
  worker.arrives().blocks();
});

scenario('create-failure-leaks-nothing', ({ main, routine, storage, int, not, atMost, each, threadattr }) => {
  const refused = each({ 'a policy that is refused': true, 'no room for a thread': false });
  const detached = each({ 'a joinable thread': false, 'a detached thread': true });
  const attr = threadattr('attr', {
    detached,
    stackSize: 128 * 1024,
    ...(refused && { policy: 'SCHED_FIFO', priority: 10 }),
  });
  const [id, start, size, threads] = [
    storage('pthread_t', 'id'),
    routine('start'),
    int('size'),
    int('threads'),
  ];
  main.drop_privilege();
  if (!refused) main.forbid_threads();
  main.count_threads().into(threads);
  const fail = () => {
    main.pthread_create(id, attr, start, null).returns(not(0));
    main.wait_until_threads(threads);
  };
  main.races(20, fail);
  main.memory_above(0).into(size);
  main.races(300, fail);
  main
    .memory_above(size)
    .returns(atMost(512))
    .shows('KiB')
    .means('the growth of the process in KiB, over hundreds of failed calls,');
});

scenario('create-eagain', ({ main, thread, each, threadattr }) => {
  const limit = each(['no memory for a stack', 'the limit on threads reached']);
  const attr = threadattr(
    'attr',
    each({ 'null attributes': { none: true }, 'a detached thread': { detached: true } }),
  );
  if (limit === 'no memory for a stack') main.allow_threads(1);
  else main.drop_privilege();
  const first = thread('first');
  if (limit === 'the limit on threads reached') main.forbid_threads();
  const second = thread('second');
  main.pthread_create(second, attr, second, null).returns('EAGAIN').shows();
  first.finishes();
  main.pthread_join(first, null);
  // The join gives the memory back, but does not lift the limit.
  const third = thread('third');
  if (limit === 'no memory for a stack')
    main
      .pthread_create(third, attr, third, null)
      .returns(0)
      .means('pthread_create(), once there is room again,');
  else main.pthread_create(third, attr, third, null).returns('EAGAIN');
});

scenario('create-eperm', ({ main, thread, each, threadattr, needs }) => {
  const [policy, detached, own] = each({
    SCHED_FIFO: ['SCHED_FIFO', false, 0],
    'a detached SCHED_RR thread': ['SCHED_RR', true, 0],
    "a priority above the creator's": ['SCHED_FIFO', false, 5],
  });
  const attr = threadattr('attr', { policy, priority: 10, detached });
  const worker = thread('worker');
  if (own) needs('realtime');
  if (own) main.pthread_setschedparam(main, policy, own);
  main.drop_privilege();
  main.pthread_create(worker, attr, worker, null).returns('EPERM');
});
