import { scenario } from 'pthread-spec/scenario';

scenario('cancelstate-default', ({ main, thread, storage, each, out }) => {
  main.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', out('PTHREAD_CANCEL_ENABLE'));
  main.pthread_setcanceltype('PTHREAD_CANCEL_ASYNCHRONOUS', out('PTHREAD_CANCEL_DEFERRED'));
  const detachState = each({ 'null attributes': null, 'detached threads': 'PTHREAD_CREATE_DETACHED' });
  const attr = detachState && storage('pthread_attr_t', 'attr');
  if (attr) main.pthread_attr_init(attr);
  if (attr) main.pthread_attr_setdetachstate(attr, detachState);
  // The second may get the memory of the first, which ended with other settings.
  for (const created of [thread('first'), thread('second')]) {
    main.pthread_create(created, attr, created, null);
    created.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', out('PTHREAD_CANCEL_ENABLE'));
    created.pthread_setcanceltype('PTHREAD_CANCEL_ASYNCHRONOUS', out('PTHREAD_CANCEL_DEFERRED'));
    created.finishes();
    if (!attr) main.pthread_join(created, null);
  }
  const last = thread('last');
  last.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', out('PTHREAD_CANCEL_ENABLE')).shows();
  last.pthread_setcanceltype('PTHREAD_CANCEL_DEFERRED', out('PTHREAD_CANCEL_DEFERRED')).shows();
});

scenario('cancelstate-returns-previous', ({ main, thread, each, out }) => {
  const other = thread('other');
  const type = each(['PTHREAD_CANCEL_DEFERRED', 'PTHREAD_CANCEL_ASYNCHRONOUS']);
  main.pthread_setcanceltype(type, out('PTHREAD_CANCEL_DEFERRED'));
  main.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', out('PTHREAD_CANCEL_ENABLE'));
  other.pthread_setcancelstate('PTHREAD_CANCEL_ENABLE', out('PTHREAD_CANCEL_ENABLE'));
  main.pthread_setcanceltype(type, out(type));
  main.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', out('PTHREAD_CANCEL_DISABLE'));
  main.pthread_setcancelstate('PTHREAD_CANCEL_ENABLE', out('PTHREAD_CANCEL_DISABLE')).shows();
  main.pthread_setcancelstate('PTHREAD_CANCEL_ENABLE', out('PTHREAD_CANCEL_ENABLE'));
  main.pthread_setcanceltype('PTHREAD_CANCEL_DEFERRED', out(type));
  // The state is no count: one call undoes any number.
  main.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', out('PTHREAD_CANCEL_ENABLE'));
  main.races(70_000, () =>
    main.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', out('PTHREAD_CANCEL_DISABLE')),
  );
  main.pthread_setcancelstate('PTHREAD_CANCEL_ENABLE', out('PTHREAD_CANCEL_DISABLE'));
  main.pthread_cancel(other);
  for (const t of [main, other]) {
    t.races(20000, () => {
      t.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', out('PTHREAD_CANCEL_ENABLE'));
      t.pthread_setcancelstate('PTHREAD_CANCEL_ENABLE', out('PTHREAD_CANCEL_DISABLE'));
    });
  }
});

scenario(
  'cancelstate-disable-holds-request',
  ({ main, thread, storage, mutex, cond, semaphore, int, each, far, out }) => {
    const [m, c, s, ready] = [mutex('m'), cond('c'), semaphore('s', 0), int('ready')];
    const [old, signals] = [storage('int', 'old'), storage('sigset_t', 'signals')];
    const [target, helper] = [thread('target'), thread('helper')];
    const untilReady = (wait: () => void) =>
      [
        () => target.until(ready, 1, wait),
        () =>
          main.does(() => {
            main.pthread_mutex_lock(m);
            main.sets(ready, 1);
            main.pthread_cond_signal(c);
            main.pthread_mutex_unlock(m);
          }),
      ] as const;
    const [wait, wake, mayBeInterrupted] = each({
      'pthread_join()': [() => target.pthread_join(helper, null), () => helper.finishes()],
      'pthread_cond_wait()': untilReady(() => target.pthread_cond_wait(c, m)),
      'pthread_cond_timedwait()': untilReady(() => target.pthread_cond_timedwait(c, m, far())),
      'pthread_cond_clockwait()': untilReady(() =>
        target.pthread_cond_clockwait(c, m, 'CLOCK_MONOTONIC', far('CLOCK_MONOTONIC')),
      ),
      'sigwait()': [
        () => target.sigwait(signals, out('SIGUSR1')),
        () => main.pthread_kill(target, 'SIGUSR1'),
      ],
      'sem_wait()': [() => target.sem_wait(s), () => main.sem_post(s), true],
      'sem_timedwait()': [() => target.sem_timedwait(s, far()), () => main.sem_post(s), true],
    });
    // A request during a semaphore wait is left to sem-wait-ignores-held-requests.
    const isPending =
      mayBeInterrupted || each({ 'a request during the wait': false, 'a request before the call': true });
    target.sigemptyset(signals);
    target.sigaddset(signals, 'SIGUSR1');
    target.pthread_sigmask('SIG_BLOCK', signals, null);
    target.pthread_mutex_lock(m);
    target.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', old);
    if (isPending) main.pthread_cancel(target).returns(0);
    const waiting = wait().blocks();
    if (!isPending) main.pthread_cancel(target).returns(0);
    waiting.stillBlocks().shows('disabled');
    wake();
    waiting.returns();
    target.sleep_ms(1);
    target.pthread_setcancelstate(old, out('PTHREAD_CANCEL_DISABLE'));
    target.pthread_testcancel().ends();
    main.pthread_join(target, out('PTHREAD_CANCELED')).shows('enabled again');
  },
);

scenario('cancelstate-disabled-wait-interrupted', ({ main, thread, out }) => {
  const target = thread('target');
  target.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', out('PTHREAD_CANCEL_ENABLE'));
  const waiting = target.pause().blocks();
  main.pthread_cancel(target);
  waiting.returns('blocks', 'EINTR');
});

scenario('cancelstate-enable-not-point', ({ main, thread, storage, out }) => {
  const old = storage('int', 'old');
  const target = thread('target');
  target.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', old);
  main.pthread_cancel(target);
  target.pthread_setcancelstate('PTHREAD_CANCEL_ENABLE', old).returns(0).shows();
  target.finishes(7);
  main.pthread_join(target, out(7));
});

scenario('cancelstate-signal-safe', ({ main, thread, routine, storage, int, each, out }) => {
  const [old, handled] = [storage('int', 'old'), int('handled')];
  const handler = routine('handler', (self) => {
    self.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', old);
    self.pthread_setcancelstate(old, out('PTHREAD_CANCEL_DISABLE'));
    self.sets(handled, 1);
  });
  main.handle_signal('SIGALRM', handler, 0);
  if (each({ 'a signal during pthread_join()': false, 'a signal during pthread_setcancelstate()': true })) {
    main.races(2000, () => {
      main.sets(handled, 0);
      main.interrupt_soon();
      main.until(handled, 1, () => {
        main.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', out('PTHREAD_CANCEL_ENABLE'));
        main.pthread_setcancelstate('PTHREAD_CANCEL_ENABLE', out('PTHREAD_CANCEL_DISABLE'));
      });
    });
    return;
  }
  const [target, helper] = [thread('target'), thread('helper')];
  const joining = target.pthread_join(helper, null).blocks();
  main.pthread_kill(target, 'SIGALRM');
  joining.stillBlocks();
  main.ran(handler.on(target)).shows();
  main.pthread_cancel(target);
  joining.ends();
});

scenario('cancelstate-einval', ({ main, storage }) => {
  main
    .pthread_setcancelstate(12345, storage('int', 'old'))
    .mayFail('EINVAL')
    .means('pthread_setcancelstate() with a state far out of range');
});

scenario('canceltype-returns-previous', ({ main, thread, each, out }) => {
  const other = thread('other');
  const state = each(['PTHREAD_CANCEL_ENABLE', 'PTHREAD_CANCEL_DISABLE']);
  main.pthread_setcancelstate(state, out('PTHREAD_CANCEL_ENABLE'));
  main.pthread_setcanceltype('PTHREAD_CANCEL_ASYNCHRONOUS', out('PTHREAD_CANCEL_DEFERRED'));
  other.pthread_setcanceltype('PTHREAD_CANCEL_DEFERRED', out('PTHREAD_CANCEL_DEFERRED'));
  main.pthread_setcancelstate(state, out(state));
  main.pthread_setcanceltype('PTHREAD_CANCEL_ASYNCHRONOUS', out('PTHREAD_CANCEL_ASYNCHRONOUS'));
  main.pthread_setcanceltype('PTHREAD_CANCEL_DEFERRED', out('PTHREAD_CANCEL_ASYNCHRONOUS')).shows();
  main.pthread_setcanceltype('PTHREAD_CANCEL_DEFERRED', out('PTHREAD_CANCEL_DEFERRED'));
  main.races(33_000, () => {
    main.pthread_setcanceltype('PTHREAD_CANCEL_ASYNCHRONOUS', out('PTHREAD_CANCEL_DEFERRED'));
    main.pthread_setcanceltype('PTHREAD_CANCEL_DEFERRED', out('PTHREAD_CANCEL_ASYNCHRONOUS'));
  });
  main.pthread_setcancelstate(state, out(state));
});

scenario('canceltype-async-any-time', ({ main, thread, storage, int }) => {
  const target = thread('target');
  target.pthread_setcanceltype('PTHREAD_CANCEL_ASYNCHRONOUS', storage('int', 'old'));
  const looping = target.wait_for(int('never'), 1).blocks();
  main.pthread_cancel(target);
  looping.observes().means({
    ends: 'after pthread_cancel(), the thread is canceled without reaching a cancellation point',
    blocks: 'after pthread_cancel(), the thread is not canceled while the test watches',
  });
});

scenario('canceltype-async-pending', ({ main, thread, storage }) => {
  const target = thread('target');
  main.pthread_cancel(target);
  target
    .pthread_setcanceltype('PTHREAD_CANCEL_ASYNCHRONOUS', storage('int', 'old'))
    .returns('ends', 0)
    .means({
      ends: 'the thread is canceled before pthread_setcanceltype() returns',
      0: 'pthread_setcanceltype() returns without the thread being canceled',
    });
});

scenario('cancelstate-enable-async-pending', ({ main, thread, storage }) => {
  const old = storage('int', 'old');
  const target = thread('target');
  target.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', old);
  target.pthread_setcanceltype('PTHREAD_CANCEL_ASYNCHRONOUS', old);
  main.pthread_cancel(target);
  target.pthread_setcancelstate('PTHREAD_CANCEL_ENABLE', old).returns('ends', 0).means({
    ends: 'the thread is canceled before pthread_setcancelstate() returns',
    0: 'pthread_setcancelstate() returns, leaving the request pending',
  });
});

scenario('canceltype-async-while-disabled', ({ main, thread, storage, int, each, out }) => {
  const [old, go] = [storage('int', 'old'), int('go')];
  const target = thread('target');
  const requester = each({
    'an old request': null,
    'a new request': main,
    "a request of the thread's own": target,
  });
  const isPending = !requester;
  if (!isPending) target.pthread_setcanceltype('PTHREAD_CANCEL_ASYNCHRONOUS', old);
  target.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', old);
  if (isPending) main.pthread_cancel(target);
  target.pthread_setcanceltype('PTHREAD_CANCEL_ASYNCHRONOUS', old).returns(0).shows();
  if (requester === target) target.pthread_cancel(target);
  const waiting = target.wait_for(go, 1).blocks();
  if (requester === main) main.pthread_cancel(target);
  waiting.stillBlocks();
  main.add(go, 1);
  waiting.returns();
  target.pthread_testcancel();
  target.pthread_setcanceltype('PTHREAD_CANCEL_DEFERRED', out('PTHREAD_CANCEL_ASYNCHRONOUS'));
  target.pthread_setcancelstate('PTHREAD_CANCEL_ENABLE', old);
  target.pthread_testcancel().ends();
  main.pthread_join(target, out('PTHREAD_CANCELED'));
});

scenario('canceltype-einval', ({ main, storage }) => {
  main.pthread_setcanceltype(12345, storage('int', 'old')).mayFail('EINVAL');
});

scenario('testcancel-acts', ({ main, thread, out }) => {
  const target = thread('target');
  target.races(70_000, () => target.pthread_testcancel());
  target.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', out('PTHREAD_CANCEL_ENABLE'));
  // Only the target's state matters.
  main.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', out('PTHREAD_CANCEL_ENABLE'));
  main.pthread_cancel(target);
  target.pthread_testcancel().returns();
  target.pthread_setcancelstate('PTHREAD_CANCEL_ENABLE', out('PTHREAD_CANCEL_DISABLE'));
  target.pthread_testcancel().ends();
  main.pthread_join(target, out('PTHREAD_CANCELED')).shows();
});

scenario(
  'cancelstate-kept-by-calls',
  ({
    main,
    process,
    routine,
    storage,
    mutex,
    cond,
    rwlock,
    barrier,
    semaphore,
    once,
    each,
    soon,
    past,
    out,
    uniqueName,
  }) => {
    const [m, c, l, b, s] = [mutex('m'), cond('c'), rwlock('l'), barrier('b', 1), semaphore('s', 1)];
    const [id, named] = [storage('pthread_t', 'id'), storage('sem_t *', 'named')];
    const key = storage('pthread_key_t', 'key');
    const [state, type] = each({
      'the default settings': ['PTHREAD_CANCEL_ENABLE', 'PTHREAD_CANCEL_DEFERRED'],
      'cancellation disabled': ['PTHREAD_CANCEL_DISABLE', 'PTHREAD_CANCEL_DEFERRED'],
      'cancellation disabled and asynchronous': ['PTHREAD_CANCEL_DISABLE', 'PTHREAD_CANCEL_ASYNCHRONOUS'],
    });
    main.pthread_setcancelstate(state, out('PTHREAD_CANCEL_ENABLE'));
    main.pthread_setcanceltype(type, out('PTHREAD_CANCEL_DEFERRED'));
    for (const [name, call] of Object.entries({
      fork: () => main.fork(process('child')),
      pthread_create: () =>
        main.pthread_create(
          id,
          null,
          routine('nap', (self) => self.sleep_ms(2)),
          null,
        ),
      pthread_cancel: () => main.pthread_cancel(id),
      pthread_join: () => main.pthread_join(id, null),
      pthread_key_create: () => main.pthread_key_create(key, null),
      pthread_setspecific: () => main.pthread_setspecific(key, 1),
      pthread_key_delete: () => main.pthread_key_delete(key),
      pthread_sigmask: () => main.pthread_sigmask('SIG_BLOCK', null, storage('sigset_t', 'mask')),
      pthread_cleanup_pop: () =>
        main.does(() => {
          main.pthread_cleanup_push(routine('cleanup'), null);
          main.pthread_cleanup_pop(1);
        }),
      pthread_once: () => main.pthread_once(once('control'), routine('init')),
      pthread_mutex_lock: () => main.pthread_mutex_lock(m),
      pthread_cond_timedwait: () => main.pthread_cond_timedwait(c, m, past()).returns('ETIMEDOUT'),
      pthread_mutex_trylock: () => main.pthread_mutex_trylock(m).returns('EBUSY'),
      pthread_kill: () => main.pthread_kill(main, 'SIGCHLD'),
      pthread_atfork: () => main.pthread_atfork(null, null, null),
      pthread_rwlock_wrlock: () => main.pthread_rwlock_wrlock(l),
      pthread_barrier_wait: () => main.pthread_barrier_wait(b).returns('PTHREAD_BARRIER_SERIAL_THREAD'),
      sem_wait: () => main.sem_wait(s),
      sem_timedwait: () => main.sem_timedwait(s, soon()).returns('ETIMEDOUT'),
      sem_trywait: () => main.sem_trywait(s).returns('EAGAIN'),
      'a failed sem_open': () => main.sem_open(uniqueName(), 0).returns('ENOENT'),
      sem_open: () => main.sem_open(uniqueName(), 'O_CREAT | O_EXCL', 0o600, 0).into(named),
      sem_close: () => main.sem_close(named),
      nanosleep: () => main.sleep_ms(1),
      pthread_testcancel: () => main.pthread_testcancel(),
    })) {
      call();
      main.pthread_setcancelstate(state, out(state)).means(`pthread_setcancelstate() after ${name}()`);
      main.pthread_setcanceltype(type, out(type)).means(`pthread_setcanceltype() after ${name}()`);
    }
    main.pthread_setcancelstate(state, out(state)).shows();
  },
);

scenario('canceltype-async-sequence', ({ main, thread, routine, storage, int, each, out }) => {
  const [key, old, go] = [storage('pthread_key_t', 'key'), storage('int', 'old'), int('go')];
  const [cleanup, destructor] = [routine('cleanup'), routine('destructor')];
  const other = thread('other');
  const kind = each(['a joinable thread', 'a detached thread', 'the initial thread']);
  const [target, canceler] = kind === 'the initial thread' ? [main, other] : [other, main];
  if (kind === 'a detached thread') main.pthread_detach(target);
  main.pthread_key_create(key, destructor);
  target.pthread_setspecific(key, 1);
  target.pthread_cleanup_push(cleanup, null);
  const isPending = each({ 'a request after the change of type': false, 'a request before it': true });
  if (isPending) canceler.pthread_cancel(target);
  // A library need not act before the cancellation point.
  const running = target.does(() => {
    target.pthread_setcanceltype('PTHREAD_CANCEL_ASYNCHRONOUS', old);
    if (!isPending) target.wait_for(go, 1);
    target.pthread_setcanceltype('PTHREAD_CANCEL_DEFERRED', old);
    target.pthread_testcancel();
  });
  if (!isPending) {
    running.blocks();
    canceler.pthread_cancel(target);
    canceler.add(go, 1);
  }
  running.ends();
  if (kind !== 'a detached thread') canceler.pthread_join(target, out('PTHREAD_CANCELED')).shows();
  canceler.ran(cleanup.on(target), destructor.on(target)).shows();
});

scenario('cancelstate-enable-async-status', ({ main, thread, storage, out }) => {
  const old = storage('int', 'old');
  const target = thread('target');
  target.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', old);
  target.pthread_setcanceltype('PTHREAD_CANCEL_ASYNCHRONOUS', old);
  main.pthread_cancel(target);
  target
    .does(() => {
      target.pthread_setcancelstate('PTHREAD_CANCEL_ENABLE', old);
      target.pthread_setcanceltype('PTHREAD_CANCEL_DEFERRED', old);
      target.pthread_testcancel();
    })
    .ends();
  main.pthread_join(target, out('PTHREAD_CANCELED')).shows();
});
