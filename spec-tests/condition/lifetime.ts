import { scenario } from 'pthread-spec/scenario';

scenario('cond-init-defaults', ({ main, mutex, storage, int, soon, not }) => {
  const [plain, configured] = [storage('pthread_cond_t', 'plain'), storage('pthread_cond_t', 'configured')];
  const attr = storage('pthread_condattr_t', 'attr');
  const m = mutex('m');
  const result = int('result');
  main.pthread_condattr_init(attr);
  main.pthread_mutex_lock(m);
  for (const c of [plain, configured]) {
    const deadline = soon('CLOCK_REALTIME');
    main.fills(c, 0xff);
    main
      .pthread_cond_init(c, c === plain ? null : attr)
      .returns(0)
      .shows(c === plain ? 'null' : 'defaults');
    main.sets(result, 0);
    main.until(result, not(0), () =>
      main.pthread_cond_timedwait(c, m, deadline).returns(not('EINTR')).into(result),
    );
    main.reads(result).is('ETIMEDOUT');
    main.isPast(deadline);
  }
});

scenario('cond-static-initializer', ({ main, thread, mutex, cond, int, soon, not }) => {
  const c = cond('c');
  const m = mutex('m');
  const [ready, result] = [int('ready'), int('result')];
  const deadline = soon('CLOCK_REALTIME');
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

scenario('cond-destroy-idle', ({ main, mutex, cond, int, soon, not }) => {
  const c = cond('c', { clock: 'CLOCK_MONOTONIC' });
  const m = mutex('m');
  const result = int('result');
  const deadline = soon('CLOCK_REALTIME');
  main.pthread_cond_destroy(c).returns(0).shows('destroy');
  main.pthread_cond_init(c, null).returns(0).shows('init');
  main.pthread_mutex_lock(m);
  main.until(result, not(0), () =>
    main.pthread_cond_timedwait(c, m, deadline).returns(not('EINTR')).into(result),
  );
  main.reads(result).is('ETIMEDOUT');
  main.isPast(deadline);
});

scenario('cond-destroy-after-broadcast', ({ main, thread, mutex, cond, int, returned }) => {
  const c = cond('c', {});
  const m = mutex('m');
  const ready = int('ready');
  const waits = ['first', 'second', 'third'].map((name) => {
    const t = thread(name);
    return t
      .does(() => {
        t.pthread_mutex_lock(m);
        t.until(ready, 1, () => t.pthread_cond_wait(c, m));
        t.pthread_mutex_unlock(m);
      })
      .blocks();
  });
  main.does(() => {
    main.pthread_mutex_lock(m);
    main.sets(ready, 1);
    main.pthread_cond_broadcast(c);
    main.pthread_mutex_unlock(m);
    main.pthread_cond_destroy(c).returns(0).shows('destroy');
    main.fills(c, 0xff);
  });
  returned(...waits)
    .is(3)
    .shows('waiters returned');
});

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
