import { scenario } from 'pthread-spec/scenario';

scenario('cond-init-defaults', ({ main, thread, mutex, storage, int, each, deadlineOf, not }) => {
  const attr = each({ 'null attributes': false, 'default attributes': true })
    ? storage('pthread_condattr_t', 'attr')
    : null;
  const c = storage('pthread_cond_t', 'c');
  const [m, result, ready] = [mutex('m'), int('result'), int('ready')];
  const deadline = deadlineOf({ milliseconds: 5 }, 'CLOCK_REALTIME');
  const other = thread('other');
  if (attr) main.pthread_condattr_init(attr);
  main.fills(c, each({ 'memory full of 0xff': 0xff, 'memory full of 0x5a': 0x5a }));
  main.pthread_cond_init(c, attr).returns(0).shows('init');
  main.pthread_mutex_lock(m);
  const waiting = main.until(ready, 1, () => main.pthread_cond_wait(c, m)).blocks();
  other.pthread_mutex_lock(m);
  other.sets(ready, 1);
  other.pthread_cond_signal(c);
  other.pthread_mutex_unlock(m);
  waiting.returns();
  main.until(result, not(0), () =>
    main.pthread_cond_timedwait(c, m, deadline).returns(not('EINTR')).into(result),
  );
  main.reads(result).is('ETIMEDOUT');
  main.isPast(deadline);
  main.pthread_cond_destroy(c).returns(0);
});

scenario('cond-static-initializer', ({ main, thread, mutex, cond, int, deadlineOf, not }) => {
  const [c, unused, m] = [cond('c'), cond('unused'), mutex('m')];
  const [ready, result] = [int('ready'), int('result')];
  const deadline = deadlineOf({ milliseconds: 5 }, 'CLOCK_REALTIME');
  const waiter = thread('waiter');
  waiter.pthread_mutex_lock(m);
  const waiting = waiter.until(ready, 1, () => waiter.pthread_cond_wait(c, m)).blocks();
  main.pthread_mutex_lock(m);
  main.sets(ready, 1);
  main.pthread_cond_signal(c);
  main.pthread_mutex_unlock(m);
  waiting.returns().shows('wait');
  waiter.until(result, not(0), () =>
    waiter.pthread_cond_timedwait(c, m, deadline).returns(not('EINTR')).into(result),
  );
  waiter.reads(result).is('ETIMEDOUT');
  waiter.isPast(deadline);
  main.pthread_cond_destroy(c).returns(0);
  main.pthread_cond_destroy(unused).returns(0).means('pthread_cond_destroy() on one that was never used');
});

scenario('cond-use-uninitialized', ({ main, storage }) => {
  const c = storage('pthread_cond_t', 'c');
  main.pthread_cond_signal(c).undefined().means('pthread_cond_signal() on a zero-filled condition variable');
});

scenario('cond-init-twice', ({ main, cond }) => {
  const c = cond('c', {});
  main.pthread_cond_init(c, null).undefined().means('the second pthread_cond_init()');
});

scenario('cond-use-copy', ({ main, cond, storage }) => {
  const c = cond('c', {});
  const copy = storage('pthread_cond_t', 'copy');
  main.copies(copy, c);
  main
    .pthread_cond_signal(copy)
    .undefined()
    .means('pthread_cond_signal() on a copy, made while no thread was waiting,');
});

scenario(
  'cond-destroy-idle',
  ({ main, mutex, cond, storage, int, each, condKinds, clocks, deadlineOf, not }) => {
    const kind = each(condKinds);
    const [c, m, result] = [cond('c', kind), mutex('m'), int('result')];
    const attr = storage('pthread_condattr_t', 'attr');
    const timesOutOn = (clock: (typeof clocks)[number]) => {
      const deadline = deadlineOf({ milliseconds: 3 }, clock);
      main.sets(result, 0);
      main.until(result, not(0), () =>
        main.pthread_cond_timedwait(c, m, deadline).returns(not('EINTR')).into(result),
      );
      main.reads(result).is('ETIMEDOUT');
      main.isPast(deadline);
    };
    main.pthread_mutex_lock(m);
    main.pthread_cond_destroy(c).returns(0).shows('destroy');
    main.pthread_cond_init(c, null).returns(0).shows('init');
    timesOutOn('CLOCK_REALTIME');
    main.pthread_cond_signal(c);
    main.pthread_cond_destroy(c).returns(0);
    main.pthread_condattr_init(attr);
    main.pthread_condattr_setclock(attr, 'CLOCK_MONOTONIC');
    main.pthread_cond_init(c, attr).returns(0);
    timesOutOn('CLOCK_MONOTONIC');
    main.pthread_cond_destroy(c).returns(0);
  },
);

scenario(
  'cond-destroy-after-broadcast',
  ({ main, thread, routine, mutex, storage, int, each, condWaits, sharing, returned }) => {
    const wait = each(condWaits());
    const { pshared } = each(sharing);
    const [c, attr] = [storage('void *', 'c'), storage('pthread_condattr_t', 'attr')];
    const [m, ready, released] = [mutex('m'), int('ready'), int('released')];
    const delay = routine('delay', (r) => r.wait_for(released, 1));
    main.handle_signal('SIGUSR1', delay, 0);
    main.pthread_condattr_init(attr);
    if (pshared) main.pthread_condattr_setpshared(attr, 'PTHREAD_PROCESS_SHARED');
    main.map_page().into(c);
    main.pthread_cond_init(c, attr);
    const [slow, waker] = [thread('slow'), thread('waker')];
    const waits = [thread('first'), slow, thread('last')].map((t) =>
      t
        .does(() => {
          t.pthread_mutex_lock(m);
          t.until(ready, 1, () => wait(t, c, m));
          t.pthread_mutex_unlock(m);
        })
        .blocks(),
    );
    waker.pthread_mutex_lock(m);
    // No waiter can return without the mutex, and a handler keeps one from even trying.
    main.pthread_kill(slow, 'SIGUSR1');
    returned(...waits).is(0);
    const destroying = waker
      .does(() => {
        waker.sets(ready, 1);
        waker.pthread_cond_broadcast(c);
        waker.pthread_cond_destroy(c).returns(0).shows('destroy');
        waker.unmap_page(c);
      })
      .starts();
    returned(...waits).is(0);
    main.add(released, 1);
    destroying.returns();
    waker.pthread_mutex_unlock(m);
    returned(...waits)
      .is(3)
      .shows('waiters returned');
  },
);

scenario('cond-destroy-with-waiters', ({ main, thread, mutex, cond, int }) => {
  const c = cond('c');
  const m = mutex('m');
  const ready = int('ready');
  const waiter = thread('waiter');
  waiter.pthread_mutex_lock(m);
  waiter.until(ready, 1, () => waiter.pthread_cond_wait(c, m)).blocks();
  main
    .pthread_cond_destroy(c)
    .undefined()
    .means('pthread_cond_destroy() on a process-private condition variable');
});

scenario('cond-init-eagain', ({ main, storage }) => {
  const object = storage('pthread_cond_t', 'object');
  main.exhaust_lock_resources();
  main.pthread_cond_init(object, null).mayFail('EAGAIN');
});

scenario('cond-init-enomem', ({ main, storage }) => {
  const object = storage('pthread_cond_t', 'object');
  main.exhaust_memory();
  main.pthread_cond_init(object, null).mayFail('ENOMEM');
});

scenario('cond-use-destroyed', ({ main, cond }) => {
  const c = cond('c', {});
  main.pthread_cond_destroy(c);
  main.pthread_cond_signal(c).undefined().means('pthread_cond_signal() on the destroyed condition variable');
});

scenario(
  'cond-destroy-releases-resources',
  ({ main, mutex, storage, int, each, sharing, deadlineOf, not, atMost }) => {
    const [c, attr] = [storage('pthread_cond_t', 'c'), storage('pthread_condattr_t', 'attr')];
    const { pshared } = each(sharing);
    const [m, before] = [mutex('m'), int('before')];
    main.pthread_condattr_init(attr);
    if (pshared) main.pthread_condattr_setpshared(attr, 'PTHREAD_PROCESS_SHARED');
    const cycle = () => {
      main.pthread_cond_init(c, attr);
      main.pthread_cond_timedwait(c, m, deadlineOf({ milliseconds: 0, seconds: -1 })).returns(not('EINTR'));
      main.pthread_cond_destroy(c);
    };
    main.pthread_mutex_lock(m);
    main.races(100, cycle);
    main.memory_above(0).into(before);
    main.races(30_000, cycle);
    main.memory_above(before).returns(atMost(512));
    main.pthread_cond_init(c, null).returns(0).shows('one more');
  },
);
