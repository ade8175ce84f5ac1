import { scenario } from 'pthread-spec/scenario';

scenario('attr-stacksize-default', ({ main, storage, out }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.pthread_attr_getstacksize(attr, out());
});

scenario('attr-stacksize-set', ({ main, storage, int, out, atLeast, not }) => {
  const [attr, error] = [storage('pthread_attr_t', 'attr'), int('error')];
  main.pthread_attr_init(attr);
  main.pthread_attr_setstacksize(attr, 1024 * 1024);
  main.pthread_attr_getstacksize(attr, out(1048576)).shows();
  for (const size of [16 * 1024 * 1024, 256 * 1024]) {
    main.pthread_attr_setstacksize(attr, size);
    main.pthread_attr_getstacksize(attr, out(size));
  }
  // A library may refuse or round up an odd size, and may refuse a huge one.
  for (const size of [300_001, 2 ** 31, 2 ** 32 + 2 ** 20]) {
    main.pthread_attr_setstacksize(attr, size).returns(not('EINTR')).into(error);
    main.when(error, 0, () => main.pthread_attr_getstacksize(attr, out(size % 2 ? atLeast(size) : size)));
  }
});

scenario('attr-stacksize-minimum', ({ main, thread, each, threadattr, onlyInC }) => {
  onlyInC('a JavaScript program cannot use a given number of bytes of its stack');
  const KiB = 1024;
  const options = each({
    'a size of 12 MiB': { stackSize: 12 * 1024 * KiB },
    'a size of 256 KiB': { stackSize: 256 * KiB },
    'a size of PTHREAD_STACK_MIN': { stackSize: 'PTHREAD_STACK_MIN' },
    'a size that is no whole number of pages': { stackSize: 256 * KiB + 3072 },
    'a large guard area': { stackSize: 256 * KiB, guardSize: 512 * KiB },
    'a detached, explicitly scheduled thread': {
      stackSize: 9 * 1024 * KiB,
      detached: true,
      policy: 'SCHED_OTHER',
    },
  });
  const size = options.stackSize;
  // A library that keeps this thread's stack must not find it large enough.
  if (typeof size === 'number') {
    const earlier = thread('earlier');
    main.pthread_create(earlier, threadattr('smaller', { stackSize: size - 64 * KiB }), earlier, null);
    earlier.finishes();
    main.pthread_join(earlier, null);
  }
  // With several, one lies against another's guard area, and is measured to the page.
  const attr = threadattr('attr', options);
  const workers = [thread('first'), thread('second'), thread('third')];
  for (const worker of workers) main.pthread_create(worker, attr, worker, null);
  for (const worker of workers) {
    if (typeof size === 'number') worker.use_stack(size - 16 * KiB);
    const measuring = worker.stack_shortfall(size).returns(0);
    if (worker === workers[2]) measuring.shows('bytes lacking:');
  }
});

scenario(
  'attr-stacksize-min-usable',
  ({ main, thread, routine, storage, semaphore, out, each, threadattr }) => {
    const how = each(['a return', 'pthread_exit', 'a cancellation request']);
    const attr = threadattr('attr', { stackSize: 'PTHREAD_STACK_MIN' });
    const [id, go] = [storage('pthread_t', 'id'), semaphore('go', 0)];
    // The thread is outside the trace, whose own calls would need stack.
    const start = routine('start', (r) => {
      // sem_wait() need not be a cancellation point.
      if (how === 'a cancellation request') r.pause();
      else r.sem_wait(go);
      if (how === 'pthread_exit') r.pthread_exit(7);
    });
    main.pthread_create(id, attr, start, how === 'a return' ? 7 : null);
    const isCanceled = how.includes('request');
    const joining = thread('joiner')
      .pthread_join(id, out(isCanceled ? 'PTHREAD_CANCELED' : 7))
      .blocks();
    if (isCanceled) main.pthread_cancel(id);
    else main.sem_post(go);
    joining.returns(0).shows();
  },
);

scenario('attr-stacksize-einval', ({ main, storage }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.pthread_attr_setstacksize(attr, 'PTHREAD_STACK_MIN - 1').returns('EINVAL').shows();
  for (const size of ['PTHREAD_STACK_MIN - 1024', 1, 0] as const)
    main.pthread_attr_setstacksize(attr, size).returns('EINVAL');
  main.pthread_attr_setstacksize(attr, 'PTHREAD_STACK_MIN').returns(0);
});

scenario('attr-stack-set', ({ main, storage, out }) => {
  const [attr, other] = [storage('pthread_attr_t', 'attr'), storage('pthread_attr_t', 'other')];
  const [stack, spare] = [storage('void *', 'stack'), storage('void *', 'spare')];
  main.pthread_attr_init(attr);
  main.pthread_attr_init(other);
  main.pthread_attr_setstacksize(attr, 1024 * 1024);
  main.new_stack(256 * 1024).into(spare);
  // Each replaces the one before, and neither a guard size nor another object changes it.
  for (const size of [512 * 1024, 256 * 1024]) {
    main.new_stack(size).into(stack);
    main.pthread_attr_setstack(attr, stack, size);
    main.pthread_attr_setguardsize(attr, size / 4);
    main.pthread_attr_setstack(other, spare, 256 * 1024);
    main.pthread_attr_getstack(attr, out(stack), out(size));
    main.pthread_attr_getstacksize(attr, out(size));
  }
  main.pthread_attr_getstack(other, out(spare), out(256 * 1024)).shows();
});

scenario('attr-stack-used', ({ main, thread, storage, each, threadattr, onlyInC }) => {
  onlyInC('a JavaScript thread cannot run on memory that the program supplies');
  const attr = threadattr(
    'attr',
    each({
      'a joinable thread': {},
      'a detached thread': { detached: true },
      PTHREAD_EXPLICIT_SCHED: { policy: 'SCHED_OTHER' },
      'an earlier stack size and a guard size': { stackSize: 1024 * 1024, guardSize: 64 * 1024 },
    }),
  );
  const size = 256 * 1024;
  const stack = storage('void *', 'stack');
  // The object serves again once it has a fresh stack.
  for (const worker of [thread('first'), thread('second')]) {
    main.new_stack(size).into(stack);
    main.pthread_attr_setstack(attr, stack, size);
    main.pthread_create(worker, attr, worker, null);
    const running = worker.runs_on(stack, size).returns('nonzero');
    if (worker.name === 'first') running.shows('runs on the region:');
    worker
      .runs_on(stack, size - 32 * 1024)
      .returns(0)
      .means({ 0: 'it has all of it', nonzero: 'the thread starts far below the top of its stack' });
    worker.use_stack(size - 32 * 1024);
    worker.finishes();
  }
  main
    .runs_on(stack, size)
    .returns(0)
    .means({ 0: 'only the new thread does', nonzero: 'the creator runs on the supplied stack' });
});

scenario('attr-stack-unset', ({ main, storage }) => {
  const stack = storage('void *', 'stack');
  const size = storage('size_t', 'size');
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.pthread_attr_getstack(attr, stack, size).observes();
});

scenario('attr-stack-in-use', ({ main, thread, storage }) => {
  const size = 256 * 1024;
  const stack = storage('void *', 'stack');
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  const [first, second] = [thread('first'), thread('second')];
  main.new_stack(size).into(stack);
  main.pthread_attr_setstack(attr, stack, size);
  main.pthread_create(first, attr, first, null);
  first.finishes();
  main
    .pthread_create(second, attr, second, null)
    .undefined()
    .means('a second pthread_create() on the stack of a terminated, unjoined thread');
});

scenario('attr-stack-einval-size', ({ main, storage, out }) => {
  const stack = storage('void *', 'stack');
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.new_stack(256 * 1024).into(stack);
  main.pthread_attr_setstack(attr, stack, 'PTHREAD_STACK_MIN - 1').returns('EINVAL').shows();
  // These are aligned, so only their size can be refused.
  for (const size of ['PTHREAD_STACK_MIN - 1024', 0] as const)
    main.pthread_attr_setstack(attr, stack, size).returns('EINVAL');
  main.pthread_attr_setstack(attr, stack, 'PTHREAD_STACK_MIN').returns(0);
  main.pthread_attr_getstack(attr, out(stack), out('PTHREAD_STACK_MIN'));
});

scenario('attr-stack-einval-alignment', ({ main, storage }) => {
  const stack = storage('void *', 'stack');
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.new_stack(256 * 1024).into(stack);
  main
    .pthread_attr_setstack(attr, stack, 256 * 1024 - 1)
    .mayFail('EINVAL')
    .means('pthread_attr_setstack() with a stack that ends at an odd address');
});

scenario('attr-stack-eacces', ({ main, storage }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main
    .pthread_attr_setstack(attr, null, 256 * 1024)
    .mayFail('EACCES', 0, 'EINVAL')
    .means('pthread_attr_setstack() with a null address');
});

scenario('attr-guardsize-default', ({ main, storage, out }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.pthread_attr_getguardsize(attr, out());
});

scenario('attr-guardsize-unrounded', ({ main, storage, int, out, not }) => {
  const [attr, other, error] = [
    storage('pthread_attr_t', 'attr'),
    storage('pthread_attr_t', 'other'),
    int('error'),
  ];
  main.pthread_attr_init(attr);
  main.pthread_attr_init(other);
  for (const size of [5000, 0, 1, 65_536, 16 * 1024 * 1024 + 1]) {
    main.pthread_attr_setguardsize(attr, size);
    main.pthread_attr_setguardsize(other, 9000);
    const reading = main.pthread_attr_getguardsize(attr, out(size));
    if (size === 5000) reading.shows();
  }
  // A supplied stack gets no guard area, but the object keeps the value.
  const stack = storage('void *', 'stack');
  main.new_stack(256 * 1024).into(stack);
  main.pthread_attr_setstack(other, stack, 256 * 1024);
  main.pthread_attr_getguardsize(other, out(9000));
  // A library may refuse a size that needs more than 32 bits.
  main
    .pthread_attr_setguardsize(attr, 2 ** 32 + 1)
    .returns(not('EINTR'))
    .into(error);
  main.when(error, 0, () => main.pthread_attr_getguardsize(attr, out(2 ** 32 + 1)));
  main.when(error, not(0), () => main.pthread_attr_getguardsize(attr, out(16 * 1024 * 1024 + 1)));
});

scenario('attr-guardsize-protects', ({ main, thread, atLeast, each, threadattr, onlyInC }) => {
  onlyInC('JavaScript has no inaccessible memory');
  const KiB = 1024;
  const options = each({
    'a guard size of 256 KiB': { stackSize: 1024 * KiB, guardSize: 256 * KiB },
    'a guard size of 1': { stackSize: 256 * KiB, guardSize: 1 },
    'a guard size of 64 KiB and a byte': { stackSize: 256 * KiB, guardSize: 64 * KiB + 1 },
    'a guard larger than the stack': { stackSize: 256 * KiB, guardSize: 2048 * KiB },
    'the default stack size': { guardSize: 128 * KiB },
    'a detached, explicitly scheduled thread': {
      stackSize: 256 * KiB,
      guardSize: 128 * KiB,
      detached: true,
      policy: 'SCHED_OTHER',
    },
  });
  const [earlier, worker] = [thread('earlier'), thread('worker')];
  // A library that keeps this thread's stack must give it a guard area before it serves again.
  if (options.stackSize) {
    const stackSize = options.stackSize + Math.ceil(options.guardSize / (64 * KiB)) * 64 * KiB;
    main.pthread_create(earlier, threadattr('unguarded', { stackSize, guardSize: 0 }), earlier, null);
  }
  earlier.finishes();
  main.pthread_join(earlier, null);
  main.pthread_create(worker, threadattr('attr', options), worker, null);
  worker
    .guard_within(2 ** 30)
    .returns(atLeast(options.guardSize))
    .means('the size of the guard area');
  if (options.stackSize)
    worker
      .use_stack(4 * options.stackSize + 4 * options.guardSize)
      .killedBy('SIGSEGV')
      .shows();
});

scenario('attr-guardsize-none', ({ main, thread, each, threadattr, onlyInC }) => {
  onlyInC('JavaScript has no inaccessible memory');
  const KiB = 1024;
  const how = each(['a first thread', 'a thread after one that had a guard area']);
  const attr = threadattr('attr', { stackSize: 960 * KiB, guardSize: 64 * KiB });
  if (how !== 'a first thread') {
    const earlier = thread('earlier');
    main.pthread_create(earlier, attr, earlier, null);
    earlier.finishes();
    main.pthread_join(earlier, null);
  }
  const worker = thread('worker');
  main.pthread_attr_setstacksize(attr, 1024 * KiB);
  main.pthread_attr_setguardsize(attr, 0);
  main.pthread_create(worker, attr, worker, null);
  worker
    .guard_within(1088 * KiB)
    .returns(0)
    .means({ 0: 'it has no guard area', else: 'the new thread has inaccessible memory below its stack' });
});

scenario('attr-guardsize-own-stack', ({ main, thread, storage, each, onlyInC }) => {
  onlyInC('JavaScript has no inaccessible memory');
  const KiB = 1024;
  const how = each(['a guard size set first', 'a guard size set last', 'the default guard size']);
  const stack = storage('void *', 'stack');
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  const worker = thread('worker');
  main.new_stack(1024 * KiB).into(stack);
  if (how === 'a guard size set first') main.pthread_attr_setguardsize(attr, 64 * KiB);
  main.pthread_attr_setstack(attr, stack, 1024 * KiB);
  // Since it is ignored, it may exceed the stack.
  if (how === 'a guard size set last') main.pthread_attr_setguardsize(attr, 2048 * KiB);
  main.pthread_create(worker, attr, worker, null);
  worker.runs_on(stack, 1024 * KiB).returns('nonzero');
  worker
    .guard_within(1088 * KiB)
    .returns(0)
    .shows()
    .means({ 0: 'it has no guard area', else: 'the new thread has inaccessible memory below its stack' });
});

scenario('attr-guardsize-einval', ({ main, thread, storage, int, not }) => {
  const error = int('error');
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  const worker = thread('worker');
  // As a size_t, -1 is SIZE_MAX.
  main.pthread_attr_setguardsize(attr, -1).returns('EINVAL', 0).into(error).means({
    0: 'pthread_attr_setguardsize() accepts SIZE_MAX, and pthread_create() then fails',
    EINVAL: 'pthread_attr_setguardsize() refuses SIZE_MAX with EINVAL',
  });
  // A library that accepts the size must not start a thread with a smaller guard.
  main.when(error, 0, () => main.pthread_create(worker, attr, worker, null).returns(not(0)));
});
