import { scenario } from 'pthread-spec/scenario';

scenario('attr-init-defaults', ({ main, thread, storage, out, each, threadattr }) => {
  const byte = each({ 'memory full of 0x55': 0x55, 'memory full of 0xff': 0xff });
  const clean = threadattr('clean');
  threadattr('other', { detached: true, stackSize: 256 * 1024, guardSize: 0 });
  const attr = storage('pthread_attr_t', 'attr');
  const worker = thread('worker');
  main.fills(attr, byte);
  main.pthread_attr_init(attr);
  main.pthread_attr_getdetachstate(attr, out('PTHREAD_CREATE_JOINABLE')).shows();
  main.differing_attribute(attr, clean).returns(0);
  main.pthread_create(worker, attr, worker, null);
  worker.finishes(7);
  main.pthread_join(worker, out(7));
  main.pthread_attr_destroy(attr);
});

scenario('attr-independent', ({ main, storage, out, each, threadattr }) => {
  const order = each(['one order of the calls', 'the reverse order']);
  const [attr, other] = [threadattr('attr'), threadattr('other')];
  const setters = [
    () => main.pthread_attr_setdetachstate(attr, 'PTHREAD_CREATE_DETACHED'),
    () => main.pthread_attr_setstacksize(attr, 512 * 1024),
    () => main.pthread_attr_setguardsize(attr, 5000),
    () => main.pthread_attr_setinheritsched(attr, 'PTHREAD_EXPLICIT_SCHED'),
    () => main.pthread_attr_setscope(attr, scope),
    () => {
      main.pthread_attr_setschedpolicy(attr, 'SCHED_RR');
      main.pthread_attr_setschedparam(attr, 20);
    },
  ];
  const [scope, guard, size] = [
    storage('int', 'own_scope'),
    storage('size_t', 'default_guard'),
    storage('size_t', 'default_size'),
  ];
  main.pthread_attr_getscope(attr, scope);
  main.pthread_attr_getguardsize(other, guard);
  main.pthread_attr_getstacksize(other, size);
  for (const set of order === 'the reverse order' ? setters.reverse() : setters) set();
  // Nothing that happens to a third object matters either.
  const third = threadattr('third', {
    policy: 'SCHED_FIFO',
    priority: 10,
    stackSize: 256 * 1024,
    guardSize: 0,
  });
  main.pthread_attr_setinheritsched(third, 'PTHREAD_INHERIT_SCHED');
  main.pthread_attr_destroy(third);
  main.pthread_attr_getdetachstate(attr, out('PTHREAD_CREATE_DETACHED'));
  main.pthread_attr_getstacksize(attr, out(512 * 1024));
  main.pthread_attr_getguardsize(attr, out(5000));
  main.pthread_attr_getinheritsched(attr, out('PTHREAD_EXPLICIT_SCHED'));
  main.pthread_attr_getschedpolicy(attr, out('SCHED_RR'));
  main.pthread_attr_getschedparam(attr, out(20));
  // Setting the same value again disturbs nothing.
  const twin = threadattr('twin', {
    detached: true,
    policy: 'SCHED_RR',
    priority: 20,
    stackSize: 512 * 1024,
    guardSize: 5000,
  });
  for (const set of setters) {
    set();
    main.differing_attribute(attr, twin).returns(0);
  }
  // Nor does a setter disturb the rest when it puts a usual value back, or changes only the policy.
  main.pthread_attr_setdetachstate(attr, 'PTHREAD_CREATE_JOINABLE');
  main.pthread_attr_setguardsize(attr, 0);
  main.pthread_attr_setstacksize(attr, 256 * 1024);
  main.pthread_attr_getinheritsched(attr, out('PTHREAD_EXPLICIT_SCHED'));
  main.pthread_attr_setdetachstate(attr, 'PTHREAD_CREATE_DETACHED');
  main.pthread_attr_setinheritsched(attr, 'PTHREAD_INHERIT_SCHED');
  main.pthread_attr_getschedpolicy(attr, out('SCHED_RR'));
  main.pthread_attr_getschedparam(attr, out(20));
  main.pthread_attr_setschedpolicy(attr, 'SCHED_FIFO');
  main.pthread_attr_setschedparam(attr, 10);
  main.pthread_attr_getschedpolicy(attr, out('SCHED_FIFO'));
  main.pthread_attr_getinheritsched(attr, out('PTHREAD_INHERIT_SCHED'));
  main.pthread_attr_getdetachstate(attr, out('PTHREAD_CREATE_DETACHED'));
  main.pthread_attr_getguardsize(attr, out(0));
  main.pthread_attr_getscope(attr, out(scope));
  main.pthread_attr_getguardsize(other, out(guard));
  main.pthread_attr_getstacksize(other, out(size));
  main.differing_attribute(other, threadattr('fresh')).returns(0).shows();
  // Whichever of several objects is destroyed and used again, each keeps values of its own.
  const live = [attr, other, threadattr('newest')] as const;
  const sizes: [number, number, number] = [0, 0, 0];
  main.does(() => {
    for (const [turn, n] of ([0, 1, 2, 0, 2, 1, 1, 0] as const).entries()) {
      sizes[n] = (turn + 4) * 64 * 1024;
      main.pthread_attr_destroy(live[n]);
      main.pthread_attr_init(live[n]);
      main.pthread_attr_setstacksize(live[n], sizes[n]);
      main.pthread_attr_setguardsize(live[n], sizes[n] / 16);
      if (turn < 2) continue;
      for (const k of [0, 1, 2] as const) {
        main.pthread_attr_getstacksize(live[k], out(sizes[k]));
        main.pthread_attr_getguardsize(live[k], out(sizes[k] / 16));
      }
    }
  });
});

scenario('attr-shared-by-creators', ({ main, thread, race, routine, storage, out, each, threadattr }) => {
  const options = each({
    'default attributes': {},
    'chosen attributes': { policy: 'SCHED_OTHER', stackSize: 200_000, guardSize: 5000 },
  });
  const [attr, twin] = [threadattr('attr', options), threadattr('twin', options)];
  const [left, right] = [thread('left'), thread('right')];
  const [first, second] = [thread('first'), thread('second')];
  race([left, right], (creator) => {
    const created = creator === left ? first : second;
    creator.pthread_create(created, attr, created, null);
  });
  const start = routine('start');
  race([left, right], 200, (creator) => {
    const [id, arg] = [storage('pthread_t', `${creator.name}_child`), creator === left ? 3 : 4];
    creator.pthread_create(id, attr, start, arg);
    creator.pthread_join(id, out(arg));
  });
  main.differing_attribute(attr, twin).returns(0);
  first.finishes(1);
  second.finishes(2);
  main.pthread_join(first, out(1));
  main.pthread_join(second, out(2));
});

scenario('attr-init-after-destroy', ({ main, thread, storage, out, each, threadattr, onlyInC }) => {
  const hadStack = each({ 'every attribute changed': false, 'a supplied stack': true });
  const [size, stack] = [256 * 1024, storage('void *', 'stack')];
  const fresh = threadattr('fresh');
  const attr = threadattr('attr', {
    detached: true,
    policy: 'SCHED_RR',
    priority: 20,
    stackSize: size,
    guardSize: 5000,
  });
  if (hadStack) {
    onlyInC('a JavaScript thread cannot run on memory that the program supplies');
    main.new_stack(size).into(stack);
    main.pthread_attr_setstack(attr, stack, size);
  }
  main.pthread_attr_destroy(attr).returns(0);
  main.pthread_attr_init(attr).returns(0);
  main.pthread_attr_getdetachstate(attr, out('PTHREAD_CREATE_JOINABLE')).shows();
  main.differing_attribute(attr, fresh).returns(0);
  const worker = thread('worker');
  main.pthread_create(worker, attr, worker, null);
  if (hadStack)
    worker
      .runs_on(stack, size)
      .returns(0)
      .means({ 0: '', nonzero: 'the new thread runs on the stack that was set before the destroy' });
  worker.finishes(7);
  main.pthread_join(worker, out(7));
});

scenario('attr-destroy-leaks-nothing', ({ main, storage, int, atMost }) => {
  const [attr, size] = [storage('pthread_attr_t', 'attr'), int('size')];
  const round = () => {
    main.pthread_attr_init(attr);
    main.pthread_attr_setdetachstate(attr, 'PTHREAD_CREATE_DETACHED');
    main.pthread_attr_setguardsize(attr, 5000);
    main.pthread_attr_destroy(attr);
  };
  main.races(100, round);
  main.memory_above(0).into(size);
  main.races(70_000, round);
  main
    .memory_above(size)
    .returns(atMost(256))
    .shows('KiB')
    .means('the growth of the process in KiB, over thousands of objects,');
});

scenario('attr-refused-value-not-stored', ({ main, storage, int, not, threadattr }) => {
  const options = {
    detached: true,
    policy: 'SCHED_RR',
    priority: 20,
    stackSize: 512 * 1024,
    guardSize: 5000,
  } as const;
  const [attr, twin] = [threadattr('attr', options), threadattr('twin', options)];
  const [error, stack] = [int('error'), storage('void *', 'stack')];
  main.new_stack(256 * 1024).into(stack);
  main.pthread_attr_setdetachstate(attr, 12346).returns('EINVAL');
  main.pthread_attr_setstacksize(attr, 'PTHREAD_STACK_MIN - 1').returns('EINVAL');
  main.pthread_attr_setstack(attr, stack, 'PTHREAD_STACK_MIN - 1').returns('EINVAL');
  main.differing_attribute(attr, twin).returns(0).shows();
  // A library may accept these, and then it is given each in both objects.
  for (const set of [
    'pthread_attr_setinheritsched',
    'pthread_attr_setscope',
    'pthread_attr_setschedparam',
    'pthread_attr_setschedpolicy',
  ] as const) {
    main[set](attr, 12346).returns(not('EINTR')).into(error);
    main.when(error, 0, () => main[set](twin, 12346));
    main.differing_attribute(attr, twin).returns(0);
  }
  // A valid value may be refused too.
  for (const scope of ['PTHREAD_SCOPE_SYSTEM', 'PTHREAD_SCOPE_PROCESS'] as const) {
    main.pthread_attr_setscope(attr, scope).returns(not('EINTR')).into(error);
    main.when(error, 0, () => main.pthread_attr_setscope(twin, scope));
    main.differing_attribute(attr, twin).returns(0);
  }
});

scenario('attr-use-uninitialized', ({ main, thread, storage }) => {
  const attr = storage('pthread_attr_t', 'attr');
  const worker = thread('worker');
  main.fills(attr, 0x55);
  main
    .pthread_create(worker, attr, worker, null)
    .undefined()
    .means('pthread_create() with attributes whose every byte is 0x55');
});

scenario('attr-use-destroyed', ({ main, thread, storage }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  const worker = thread('worker');
  main.pthread_attr_destroy(attr);
  main
    .pthread_create(worker, attr, worker, null)
    .undefined()
    .means('pthread_create() with destroyed attributes that had their default values');
});

scenario('attr-init-twice', ({ main, storage }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.pthread_attr_init(attr).undefined().means('the second pthread_attr_init()');
});

scenario('attr-detachstate-default', ({ main, thread, storage, out }) => {
  const attr = storage('pthread_attr_t', 'attr');
  const worker = thread('worker');
  main.fills(attr, 0xff);
  main.pthread_attr_init(attr);
  main.pthread_attr_getdetachstate(attr, out('PTHREAD_CREATE_JOINABLE')).shows();
  main.pthread_attr_setdetachstate(attr, 'PTHREAD_CREATE_DETACHED');
  // A detached thread goes first, and may leave its place to the joinable one.
  const earlier = thread('earlier');
  main.pthread_create(earlier, attr, earlier, null);
  earlier.finishes();
  main.pthread_attr_setdetachstate(attr, 'PTHREAD_CREATE_JOINABLE');
  main.pthread_attr_getdetachstate(attr, out('PTHREAD_CREATE_JOINABLE'));
  main.pthread_create(worker, attr, worker, null);
  const joining = main.pthread_join(worker, out(7)).blocks();
  worker.finishes(7);
  joining.returns(0);
});

scenario('attr-detachstate-detached', ({ main, thread, out, each, threadattr }) => {
  const others = each({
    'no other attribute': {},
    PTHREAD_EXPLICIT_SCHED: { policy: 'SCHED_OTHER' },
    'no guard area': { guardSize: 0 },
  });
  const attr = threadattr('attr', { detached: true, ...others });
  main.pthread_attr_setdetachstate(attr, 'PTHREAD_CREATE_DETACHED');
  main.pthread_attr_getdetachstate(attr, out('PTHREAD_CREATE_DETACHED'));
  main.allow_threads(1);
  // The object serves twice, and each thread has room only if the one before was reclaimed.
  for (const name of ['first', 'second', 'third']) {
    const next = thread(name);
    const creating = main.pthread_create(next, attr, next, null).returns(0);
    if (name !== 'first') creating.means("a later pthread_create(), which needs the ended thread's storage,");
    if (name === 'third') creating.shows('with room for one thread, the next create');
    next.finishes();
  }
});

scenario('attr-detachstate-einval', ({ main, storage, not }) => {
  const [attr, state] = [storage('pthread_attr_t', 'attr'), storage('int', 'state')];
  main.pthread_attr_init(attr);
  main.pthread_attr_setdetachstate(attr, 12345).returns('EINVAL').shows();
  // Next to the usual values, or equal to them in their low bits. Some system may define one of these.
  for (const value of [-1, 2, 3, 256, 65_537, 'INT_MIN'] as const) {
    main.sets(state, value);
    main.when(state, not('PTHREAD_CREATE_JOINABLE'), () =>
      main.when(state, not('PTHREAD_CREATE_DETACHED'), () =>
        main.pthread_attr_setdetachstate(attr, state).returns('EINVAL'),
      ),
    );
  }
});

scenario('attr-init-enomem', ({ main, storage }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.exhaust_memory();
  main.pthread_attr_init(attr).mayFail('ENOMEM');
});
