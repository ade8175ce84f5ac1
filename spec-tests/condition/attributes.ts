import { scenario } from 'pthread-spec/scenario';

scenario('condattr-init-defaults', ({ main, storage, out }) => {
  const attr = storage('pthread_condattr_t', 'attr');
  main.fills(attr, 0xff);
  main.pthread_condattr_init(attr);
  main.pthread_condattr_getclock(attr, out('CLOCK_REALTIME'));
  main.pthread_condattr_getpshared(attr, out('PTHREAD_PROCESS_PRIVATE'));
  main.pthread_condattr_setclock(attr, 'CLOCK_MONOTONIC');
  main.pthread_condattr_setpshared(attr, 'PTHREAD_PROCESS_SHARED');
  main.pthread_condattr_destroy(attr);
  main.pthread_condattr_init(attr);
  main.pthread_condattr_getclock(attr, out('CLOCK_REALTIME')).shows();
  main.pthread_condattr_getpshared(attr, out('PTHREAD_PROCESS_PRIVATE')).shows();
});

scenario('condattr-use-uninitialized', ({ main, storage }) => {
  const attr = storage('pthread_condattr_t', 'attr');
  main
    .pthread_condattr_setpshared(attr, 'PTHREAD_PROCESS_PRIVATE')
    .undefined()
    .means('pthread_condattr_setpshared() on a zero-filled object');
});

scenario('condattr-init-twice', ({ main, storage }) => {
  const attr = storage('pthread_condattr_t', 'attr');
  main.pthread_condattr_init(attr);
  main.pthread_condattr_init(attr).undefined().means('the second pthread_condattr_init()');
});

scenario('condattr-use-destroyed', ({ main, storage }) => {
  const attr = storage('pthread_condattr_t', 'attr');
  const object = storage('pthread_cond_t', 'object');
  main.pthread_condattr_init(attr);
  main.pthread_condattr_destroy(attr);
  main
    .pthread_cond_init(object, attr)
    .undefined()
    .means('pthread_cond_init() with the destroyed attributes object');
});

scenario('condattr-init-enomem', ({ main, storage }) => {
  const attr = storage('pthread_condattr_t', 'attr');
  main.exhaust_memory();
  main.pthread_condattr_init(attr).mayFail('ENOMEM');
});

scenario('condattr-pshared-default', ({ main, storage, out }) => {
  const attr = storage('pthread_condattr_t', 'attr');
  main.fills(attr, 0xff);
  main.pthread_condattr_init(attr);
  main.pthread_condattr_getpshared(attr, out('PTHREAD_PROCESS_PRIVATE'));
});

scenario('condattr-pshared-stored', ({ main, storage, each, clocks, out }) => {
  const [attr, other] = [storage('pthread_condattr_t', 'attr'), storage('pthread_condattr_t', 'other')];
  const c = storage('pthread_cond_t', 'c');
  const clock = each(clocks);
  main.pthread_condattr_init(attr);
  main.pthread_condattr_init(other);
  main.pthread_condattr_setclock(attr, clock);
  for (const value of ['PTHREAD_PROCESS_SHARED', 'PTHREAD_PROCESS_PRIVATE'] as const) {
    main.repeats(2, () => {
      main.pthread_condattr_setpshared(attr, value);
      main.pthread_condattr_getpshared(attr, out(value));
    });
    main.pthread_cond_init(c, attr);
    main.pthread_cond_destroy(c);
    main.pthread_condattr_getclock(attr, out(clock));
    main
      .pthread_condattr_getpshared(other, out('PTHREAD_PROCESS_PRIVATE'))
      .means('the value in another attributes object');
    main.pthread_condattr_setclock(attr, clock);
    main.pthread_condattr_getpshared(attr, out(value)).shows();
  }
  // The oldest, the newest and the middle one of three are each destroyed and reused beside the others.
  const all = [attr, other, storage('pthread_condattr_t', 'third')] as const;
  main.pthread_condattr_init(all[2]);
  for (const reused of [attr, all[2], other]) {
    const rest = all.filter((a) => a !== reused);
    const restKeep = (value: 'PTHREAD_PROCESS_PRIVATE' | 'PTHREAD_PROCESS_SHARED') => {
      for (const a of rest)
        main
          .pthread_condattr_getpshared(a, out(value))
          .means('the value in an attributes object, after another is destroyed or reused,');
    };
    for (const a of all) main.pthread_condattr_setpshared(a, 'PTHREAD_PROCESS_SHARED');
    main.pthread_condattr_destroy(reused);
    restKeep('PTHREAD_PROCESS_SHARED');
    main.pthread_condattr_init(reused);
    main.pthread_condattr_getpshared(reused, out('PTHREAD_PROCESS_PRIVATE'));
    restKeep('PTHREAD_PROCESS_SHARED');
    for (const a of rest) main.pthread_condattr_setpshared(a, 'PTHREAD_PROCESS_PRIVATE');
    main.pthread_condattr_setpshared(reused, 'PTHREAD_PROCESS_SHARED');
    restKeep('PTHREAD_PROCESS_PRIVATE');
  }
});

scenario('condattr-setpshared-invalid', ({ main, storage }) => {
  const attr = storage('pthread_condattr_t', 'attr');
  main.pthread_condattr_init(attr);
  main.pthread_condattr_setpshared(attr, 99).mayFail('EINVAL');
});

scenario(
  'condattr-later-changes',
  ({ main, process, mutex, storage, int, each, clocks, sharing, deadlineOf, out, not }) => {
    const [clock, changed] = each({
      CLOCK_MONOTONIC: ['CLOCK_MONOTONIC', 'CLOCK_REALTIME'],
      CLOCK_REALTIME: clocks,
    });
    const { pshared } = each(sharing);
    const [attr, c] = [
      storage('pthread_condattr_t', 'attr'),
      storage('pthread_cond_t', 'c', { shared: pshared }),
    ];
    const [m, result] = [pshared ? mutex('m', { pshared }) : mutex('m'), int('result')];
    const deadline = deadlineOf({ milliseconds: 5 }, clock);
    const timesOut = (label: string) => {
      main.sets(result, 0);
      main.until(result, not(0), () =>
        main.pthread_cond_timedwait(c, m, deadline).returns(not('EINTR')).into(result),
      );
      main.reads(result).is('ETIMEDOUT').shows(label);
      main.isPast(deadline);
    };
    main.pthread_condattr_init(attr);
    main.pthread_condattr_setclock(attr, clock);
    if (pshared) main.pthread_condattr_setpshared(attr, 'PTHREAD_PROCESS_SHARED');
    main.pthread_cond_init(c, attr);
    main.pthread_condattr_getclock(attr, out(clock));
    main.pthread_mutex_lock(m);
    main.pthread_condattr_setclock(attr, changed);
    if (pshared) main.pthread_condattr_setpshared(attr, 'PTHREAD_PROCESS_PRIVATE');
    timesOut('changed');
    main.pthread_condattr_destroy(attr);
    main.fills(attr, 0xff);
    timesOut('destroyed');
    if (!pshared) return;
    const [child, ready] = [process('child'), int('ready', { shared: true })];
    main.pthread_mutex_unlock(m);
    main.fork(child);
    child.pthread_mutex_lock(m);
    const waiting = child.until(ready, 1, () => child.pthread_cond_wait(c, m)).blocks();
    main.pthread_mutex_lock(m);
    main.sets(ready, 1);
    main.pthread_cond_signal(c);
    main.pthread_mutex_unlock(m);
    waiting.returns();
  },
);

scenario('cond-process-shared', ({ main, process, mutex, cond, int, each, condWaits, past, not }) => {
  const wait = each(condWaits());
  const clock = each({ 'the default clock': undefined, CLOCK_MONOTONIC: 'CLOCK_MONOTONIC' });
  const c = cond('c', { pshared: true, clock });
  const m = mutex('m', { pshared: true });
  const round = int('round', { shared: true });
  const [child, sibling] = [process('child'), process('sibling')];
  // Whatever the library remembers of this thread is stale in a child.
  main.pthread_mutex_lock(m);
  main.pthread_cond_timedwait(c, m, past(clock)).returns(not('EINTR'));
  main.pthread_cond_signal(c);
  main.pthread_mutex_unlock(m);
  main.fork(child);
  main.fork(sibling);
  const turns = [
    [main, 'pthread_cond_signal', [child]],
    [child, 'pthread_cond_signal', [main]],
    [sibling, 'pthread_cond_broadcast', [main, child]],
  ] as const;
  for (const [index, [waker, wake, waiters]] of turns.entries()) {
    const waits = waiters.map((t) =>
      t
        .does(() => {
          t.pthread_mutex_lock(m);
          t.until(round, index + 1, () => wait(t, c, m));
          t.pthread_mutex_unlock(m);
        })
        .blocks(),
    );
    waker.pthread_mutex_lock(m);
    waker.add(round, 1);
    waker[wake](c);
    waker.pthread_mutex_unlock(m);
    for (const waiting of waits) waiting.returns();
  }
  child.pthread_cond_destroy(c).returns(0).shows('destroy in a child');
});

scenario('cond-shared-other-mapping', ({ main, thread, mutex, storage, int, each, onlyInC }) => {
  onlyInC('JavaScript cannot map one piece of memory at two addresses.');
  const wake = each(['pthread_cond_signal', 'pthread_cond_broadcast']);
  const [first, second] = [storage('void *', 'first'), storage('void *', 'second')];
  const attr = storage('pthread_condattr_t', 'attr');
  const [m, round] = [mutex('m'), int('round')];
  const waiter = thread('waiter');
  main.map_page_twice(first, second);
  main.pthread_condattr_init(attr);
  main.pthread_condattr_setpshared(attr, 'PTHREAD_PROCESS_SHARED');
  main.pthread_cond_init(first, attr);
  waiter.pthread_mutex_lock(m);
  for (const [index, [awaited, woken]] of (
    [
      [second, first],
      [first, second],
      [second, second],
    ] as const
  ).entries()) {
    if (awaited === woken) main.unmap_page(first);
    const waiting = waiter.until(round, index + 1, () => waiter.pthread_cond_wait(awaited, m)).blocks();
    main.pthread_mutex_lock(m);
    main.add(round, 1);
    main[wake](woken);
    main.pthread_mutex_unlock(m);
    waiting.returns();
  }
  main.pthread_cond_destroy(second).returns(0).shows('destroy');
});

scenario('cond-use-other-process', ({ main, process, storage }) => {
  const c = storage('pthread_cond_t', 'c', { shared: true });
  const child = process('child');
  main.pthread_cond_init(c, null);
  main.fork(child);
  child
    .pthread_cond_signal(c)
    .undefined()
    .means('pthread_cond_signal() in a child process, with no thread waiting,');
});

scenario('condattr-clock-stored', ({ main, storage, each, sharing, out }) => {
  const [attr, other] = [storage('pthread_condattr_t', 'attr'), storage('pthread_condattr_t', 'other')];
  const { pshared } = each(sharing);
  main.pthread_condattr_init(attr);
  main.pthread_condattr_init(other);
  if (pshared) main.pthread_condattr_setpshared(attr, 'PTHREAD_PROCESS_SHARED');
  main.pthread_condattr_getclock(attr, out('CLOCK_REALTIME')).shows('default');
  for (const clock of ['CLOCK_MONOTONIC', 'CLOCK_REALTIME'] as const) {
    main.repeats(2, () => {
      main.pthread_condattr_setclock(attr, clock);
      main.pthread_condattr_getclock(attr, out(clock));
    });
    main
      .pthread_condattr_getclock(other, out('CLOCK_REALTIME'))
      .means('the clock of another attributes object');
    if (pshared) main.pthread_condattr_getpshared(attr, out('PTHREAD_PROCESS_SHARED'));
  }
  // The oldest, the newest and the middle one of three are each destroyed and reused beside the others.
  const all = [attr, other, storage('pthread_condattr_t', 'third')] as const;
  main.pthread_condattr_init(all[2]);
  for (const reused of [attr, all[2], other]) {
    const rest = all.filter((a) => a !== reused);
    const restKeep = (value: 'CLOCK_REALTIME' | 'CLOCK_MONOTONIC') => {
      for (const a of rest)
        main
          .pthread_condattr_getclock(a, out(value))
          .means('the clock of an attributes object, after another is destroyed or reused,');
    };
    for (const a of all) main.pthread_condattr_setclock(a, 'CLOCK_MONOTONIC');
    main.pthread_condattr_destroy(reused);
    restKeep('CLOCK_MONOTONIC');
    main.pthread_condattr_init(reused);
    main.pthread_condattr_getclock(reused, out('CLOCK_REALTIME'));
    restKeep('CLOCK_MONOTONIC');
    for (const a of rest) main.pthread_condattr_setclock(a, 'CLOCK_REALTIME');
    main.pthread_condattr_setclock(reused, 'CLOCK_MONOTONIC');
    restKeep('CLOCK_REALTIME');
  }
});

scenario('condattr-clock-monotonic', ({ main, mutex, cond, int, each, sharing, deadlineOf, not }) => {
  const c = cond('c', { clock: 'CLOCK_MONOTONIC', ...each(sharing) });
  const [m, result] = [mutex('m'), int('result')];
  const deadline = deadlineOf({ milliseconds: 10 }, 'CLOCK_MONOTONIC');
  cond('unrelated', { clock: 'CLOCK_REALTIME' });
  main.pthread_mutex_lock(m);
  // The clock must outlast each use.
  for (const wake of ['pthread_cond_signal', 'pthread_cond_broadcast'] as const) {
    main[wake](c);
    main.sets(result, 0);
    main.until(result, not(0), () =>
      main.pthread_cond_timedwait(c, m, deadline).returns(not('EINTR')).into(result),
    );
    main.isPast(deadline);
  }
  main.reads(result).is('ETIMEDOUT').shows();
});

scenario('condattr-setclock-cpu-clock', ({ main, thread, storage, out, not, needs }) => {
  const [attr, clock] = [storage('pthread_condattr_t', 'attr'), storage('clockid_t', 'clock_id')];
  needs('TCT');
  main.pthread_condattr_init(attr);
  main.pthread_condattr_setclock(attr, 'CLOCK_PROCESS_CPUTIME_ID').returns('EINVAL', not(0)).shows('process');
  main.pthread_condattr_setclock(attr, 'CLOCK_THREAD_CPUTIME_ID').returns('EINVAL', not(0)).shows('thread');
  main.pthread_getcpuclockid(main, clock);
  main
    .pthread_condattr_setclock(attr, clock)
    .returns(not(0))
    .means('pthread_condattr_setclock() with a clock from pthread_getcpuclockid()');
  main.pthread_condattr_getclock(attr, out('CLOCK_REALTIME'));
  main.pthread_condattr_setclock(attr, 'CLOCK_MONOTONIC');
  main.pthread_getcpuclockid(thread('other'), clock);
  main
    .pthread_condattr_setclock(attr, clock)
    .returns(not(0))
    .means("pthread_condattr_setclock() with another thread's CPU-time clock");
  main.pthread_condattr_getclock(attr, out('CLOCK_MONOTONIC'));
});

scenario('condattr-setclock-unknown-clock', ({ main, storage }) => {
  const attr = storage('pthread_condattr_t', 'attr');
  main.pthread_condattr_init(attr);
  main
    .pthread_condattr_setclock(attr, 9999)
    .mayFail('EINVAL')
    .means('pthread_condattr_setclock() with an unknown positive clock ID');
});
