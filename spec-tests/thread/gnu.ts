import { scenario } from 'pthread-spec/scenario';

scenario('name-set-get', ({ main, thread, buffer }) => {
  const name = buffer('name', 64);
  const worker = thread('worker');
  // A thread's own name and another's take different paths, and a short name must leave nothing of a long one.
  for (const [setter, text] of [
    [main, 'fifteen-letters'],
    [worker, 'a b%s'],
    [worker, 'FIFTEEN LETTERS'],
    [main, 'x'],
  ] as const) {
    setter.pthread_setname_np(worker, text);
    for (const [getter, size] of [
      [worker, 16],
      [main, setter === main ? 16 : 64],
    ] as const) {
      main.fills(name, 0x55);
      getter.pthread_getname_np(worker, name, size).returns(0);
      getter
        .strcmp(name, text)
        .returns(0)
        .means({ 0: 'it gives that name', else: 'pthread_getname_np() does not give the name that was set' });
    }
  }
  worker.pthread_getname_np(worker, name, 16).returns(0).shows();
});

scenario('name-per-thread', ({ main, thread, process, buffer }) => {
  const name = buffer('name', 16);
  // The thread of a forked child is another thread, too.
  const child = process('child');
  main.pthread_setname_np(main, 'parent');
  main.pthread_getname_np(main, name, 16);
  main.fork(child);
  child.pthread_setname_np(child, 'child');
  for (const [one, text] of [
    [child, 'child'],
    [main, 'parent'],
  ] as const) {
    one.pthread_getname_np(one, name, 16);
    one.strcmp(name, text).returns(0).means({
      0: 'each has its own name',
      else: 'after fork(), a thread lacks the name that it gave itself',
    });
  }
  const [worker, other] = [thread('worker'), thread('other')];
  worker.pthread_setname_np(worker, 'worker');
  main.pthread_setname_np(main, 'boss');
  main.pthread_getname_np(worker, name, 16);
  main.strcmp(name, 'worker').returns(0).shows('strcmp with its own name:').means({
    0: 'it keeps its name',
    else: "another thread's name changes when pthread_setname_np() renames the initial thread",
  });
  worker.pthread_setname_np(other, 'other');
  for (const one of [main, worker]) {
    one.pthread_getname_np(one, name, 16);
    one
      .strcmp(name, one === main ? 'boss' : 'worker')
      .returns(0)
      .means({
        0: 'it keeps its name',
        else: "a thread's name changes when pthread_setname_np() renames another",
      });
  }
});

scenario('name-inherited', ({ main, thread, buffer, each, threadKinds, threadattr }) => {
  const attr = threadattr('attr', each(threadKinds));
  const name = buffer('name', 16);
  main.pthread_setname_np(main, 'boss');
  const [creator, worker] = [thread('creator'), thread('worker')];
  creator.pthread_setname_np(creator, 'pool-of-workers');
  creator.pthread_create(worker, attr, worker, null);
  // The name is a copy, made at that moment.
  creator.pthread_setname_np(creator, 'renamed');
  for (const reader of [worker, main]) {
    reader.pthread_getname_np(worker, name, 16);
    reader.strcmp(name, 'pool-of-workers').returns(0).means({
      0: 'it gives that name',
      else: "pthread_getname_np() on a new thread does not give its creator's name",
    });
  }
  // Until a thread is renamed, it passes on the name that it got.
  const next = thread('next', { by: worker });
  next.pthread_getname_np(next, name, 16);
  next.strcmp(name, 'pool-of-workers').returns(0).shows("strcmp with the creator's name:").means({
    0: 'it gives that name',
    else: "pthread_getname_np() in a new thread does not give its creator's name",
  });
});

scenario('name-too-long', ({ main, thread, buffer, each }) => {
  const target = each({ "the caller's name": false, "another thread's name": true }) ? thread('other') : main;
  const name = buffer('name', 16);
  main.pthread_setname_np(target, 'short');
  main.pthread_setname_np(target, 'sixteen-letters!').returns('ERANGE').shows();
  main.pthread_setname_np(target, 'a name of far more than sixteen letters').returns('ERANGE');
  main.pthread_getname_np(target, name, 16);
  main
    .strcmp(name, 'short')
    .returns(0)
    .means({ 0: 'the old name stays', else: 'the name changes although pthread_setname_np() failed' });
});

scenario('name-buffer-too-small', ({ main, thread, buffer }) => {
  const name = buffer('name', 16);
  for (const target of [main, thread('other')]) {
    main.pthread_setname_np(target, 'fifteen-letters');
    for (const size of [0, 1, 15]) main.pthread_getname_np(target, name, size).returns('ERANGE');
  }
  main.pthread_getname_np(main, name, 15).returns('ERANGE').shows();
});

scenario('tryjoin-terminated', ({ main, thread, out, each }) => {
  // Under the limit, each has room only if the one before was really joined.
  if (each({ 'no limit': false, 'room for one thread': true })) main.allow_threads(1);
  const first = thread('first');
  first.finishes(7);
  main.pthread_tryjoin_np(first, out(7)).shows('joined with status');
  const second = thread('second');
  second.finishes();
  main.pthread_tryjoin_np(second, null);
  const third = thread('third');
  main.pthread_tryjoin_np(third, null).returns('EBUSY');
  third.finishes('LONG_MIN');
  main.pthread_tryjoin_np(third, out('LONG_MIN'));
});

scenario('tryjoin-ebusy', ({ main, thread, routine, storage, int, out }) => {
  const [key, gate] = [storage('pthread_key_t', 'key'), int('gate')];
  main.pthread_key_create(
    key,
    routine('destructor', (r) => r.wait_for(gate, 1)),
  );
  const worker = thread('worker');
  worker.pthread_setspecific(key, 1);
  main.pthread_tryjoin_np(worker, null).returns('EBUSY').shows();
  main.races(40_000, () => main.pthread_tryjoin_np(worker, null).returns('EBUSY'));
  const leaving = worker.pthread_exit(7).blocks();
  main
    .pthread_tryjoin_np(worker, null)
    .returns('EBUSY')
    .means('pthread_tryjoin_np() on a thread that is running a destructor');
  const joining = thread('joiner').pthread_join(worker, out(7)).blocks();
  main.sets(gate, 1);
  leaving.ends();
  joining.returns(0);
});

scenario('timedjoin-waits', ({ main, thread, out, each, deadlines, deadlineOf }) => {
  const deadline = deadlineOf(each(deadlines.distant));
  const worker = thread('worker');
  const joining = main.pthread_timedjoin_np(worker, out(7), deadline).blocks();
  worker.finishes(7);
  joining.returns(0);
});

scenario('timedjoin-terminated', ({ main, thread, out, each, past }) => {
  const clock = each({ 'pthread_timedjoin_np()': null, 'pthread_clockjoin_np()': 'CLOCK_MONOTONIC' });
  main.allow_threads(1);
  const worker = thread('worker');
  worker.finishes('LONG_MAX');
  if (clock) main.pthread_clockjoin_np(worker, out('LONG_MAX'), clock, past(clock));
  else main.pthread_timedjoin_np(worker, out('LONG_MAX'), past());
  const next = thread('next');
  main
    .pthread_create(next, null, next, null)
    .returns(0)
    .means("a later pthread_create(), which needs the ended thread's storage,");
});

scenario('timedjoin-cancellation-point', ({ main, thread, out, each, far }) => {
  const clock = each({ 'pthread_timedjoin_np()': null, 'pthread_clockjoin_np()': 'CLOCK_MONOTONIC' });
  const [worker, early, late] = [thread('worker'), thread('early'), thread('late')];
  const join = (t: typeof main, status: Parameters<typeof main.pthread_join>[1] = null) =>
    clock
      ? t.pthread_clockjoin_np(worker, status, clock, far(clock))
      : t.pthread_timedjoin_np(worker, status, far());
  main.pthread_cancel(early);
  join(early).ends();
  const joining = join(late).blocks();
  main.pthread_cancel(late);
  joining.ends();
  main.pthread_join(late, out('PTHREAD_CANCELED')).shows();
  // With cancellation disabled, a request does not cut the wait short.
  const disabled = thread('disabled');
  disabled.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', out('PTHREAD_CANCEL_ENABLE'));
  const staying = join(disabled, out(7)).blocks();
  main.pthread_cancel(disabled);
  staying.stillBlocks();
  worker.finishes(7);
  staying.returns(0);
});

scenario('timedjoin-etimedout', ({ main, thread, out, each, deadlines, deadlineOf }) => {
  const timing = each<(typeof deadlines.expired)[string]>({
    'a deadline that is waited out': { milliseconds: 40 },
    ...deadlines.expired,
  });
  const deadline = deadlineOf(timing);
  const worker = thread('worker');
  const joining = main.pthread_timedjoin_np(worker, null, deadline);
  // The manual page calls a negative tv_sec invalid.
  const isNegative = (timing.addedSeconds ?? timing.seconds ?? 0) !== 0;
  if (isNegative) joining.returns('ETIMEDOUT', 'EINVAL');
  else joining.returns('ETIMEDOUT').shows();
  main.isPast(deadline);
  worker.pthread_testcancel();
  const again = thread('joiner').pthread_join(worker, out(7)).blocks();
  worker.finishes(7);
  again.returns(0);
});

scenario('timedjoin-no-eintr', ({ main, thread, routine, far, deadlineOf, each }) => {
  const clock = each({ 'pthread_timedjoin_np()': null, 'pthread_clockjoin_np()': 'CLOCK_MONOTONIC' });
  const handler = routine('handler');
  main.handle_signal('SIGALRM', handler, 0);
  const [worker, joiner] = [thread('worker'), thread('joiner')];
  const join = (t: typeof main, deadline: ReturnType<typeof far>) =>
    clock
      ? t.pthread_clockjoin_np(worker, null, clock, deadline)
      : t.pthread_timedjoin_np(worker, null, deadline);
  const near = deadlineOf({ milliseconds: 3 }, clock ?? 'CLOCK_REALTIME');
  main.races(10, () => {
    main.interrupt_soon();
    join(main, near).returns('ETIMEDOUT');
    main.isPast(near);
  });
  const joining = join(joiner, far(clock ?? 'CLOCK_REALTIME')).blocks();
  for (let signals = 0; signals < 2; signals++) {
    main.pthread_kill(joiner, 'SIGALRM');
    joining.stillBlocks();
  }
  worker.finishes();
  joining.returns(0).shows();
});

scenario('timedjoin-einval', ({ main, thread, farWithNanoseconds }) => {
  const worker = thread('worker');
  main
    .pthread_timedjoin_np(worker, null, farWithNanoseconds(1_000_000_001))
    .returns('EINVAL')
    .means('pthread_timedjoin_np() on a running thread, with too large a tv_nsec,');
});

scenario('clockjoin-uses-clock', ({ main, thread, out, each, deadlines, deadlineOf }) => {
  const clock = each(['CLOCK_MONOTONIC', 'CLOCK_REALTIME']);
  const distant = deadlineOf(each(deadlines.distant), clock);
  const worker = thread('worker');
  const near = deadlineOf({ milliseconds: 2 }, clock);
  main.pthread_clockjoin_np(worker, null, clock, near).returns('ETIMEDOUT').shows();
  main.isPast(near);
  main.does(() => {
    for (const [name, timing] of Object.entries(deadlines.expired))
      main
        .pthread_clockjoin_np(worker, null, clock, deadlineOf(timing, clock))
        .returns('ETIMEDOUT')
        .means(`pthread_clockjoin_np() with ${name}`);
  });
  const joining = main.pthread_clockjoin_np(worker, out(7), clock, distant).blocks();
  worker.finishes(7);
  joining.returns(0);
});

scenario('clockjoin-einval-clock', ({ main, thread, far, out }) => {
  const worker = thread('worker');
  main.pthread_clockjoin_np(worker, null, 'CLOCK_PROCESS_CPUTIME_ID', far()).returns('EINVAL').shows();
  for (const clock of ['CLOCK_THREAD_CPUTIME_ID', 12345, -1] as const)
    main.pthread_clockjoin_np(worker, null, clock, far()).returns('EINVAL');
  worker.finishes(7);
  main.pthread_join(worker, out(7));
});
