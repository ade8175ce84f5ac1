import { scenario } from 'pthread-spec/scenario';

scenario('cond-wait-releases-mutex', ({ main, thread, mutex, cond, int }) => {
  const c = cond('c');
  const m = mutex('m');
  const ready = int('ready');
  const waiter = thread('waiter');
  waiter.pthread_mutex_lock(m);
  const locking = main.pthread_mutex_lock(m).blocks();
  waiter
    .until(ready, 1, () => waiter.pthread_cond_wait(c, m))
    .blocks()
    .shows('wait');
  locking.returns(0).shows('lock');
});

scenario('cond-wait-atomic-release', ({ main, thread, mutex, cond, int, race }) => {
  const c = cond('c');
  const m = mutex('m');
  const [turn, turns] = [int('turn'), int('turns')];
  const [ping, pong] = [thread('ping'), thread('pong')];
  // Each signal comes right after the other thread's release. One lost signal stops both for good.
  race([ping, pong], (t) => {
    const mine = t === ping ? 0 : 1;
    t.repeats(500, () => {
      t.pthread_mutex_lock(m);
      t.until(turn, mine, () => t.pthread_cond_wait(c, m));
      t.sets(turn, 1 - mine);
      t.add(turns, 1);
      t.pthread_cond_signal(c);
      t.pthread_mutex_unlock(m);
    });
  });
  main
    .reads(turns)
    .is(1000)
    .shows('handovers with no lost wakeup')
    .means('the number of handovers between two threads with no lost wakeup');
});

scenario('cond-wait-reacquires-mutex', ({ main, thread, mutex, cond, int }) => {
  const c = cond('c');
  const m = mutex('m', { type: 'errorcheck' });
  const ready = int('ready');
  const waiter = thread('waiter');
  waiter.pthread_mutex_lock(m);
  const waiting = waiter.until(ready, 1, () => waiter.pthread_cond_wait(c, m)).blocks();
  main.pthread_mutex_lock(m);
  main.sets(ready, 1);
  main.pthread_cond_signal(c);
  waiting.stillBlocks().shows('while the signaler has the mutex');
  main.pthread_mutex_unlock(m);
  waiting.returns();
  main.pthread_mutex_trylock(m).returns('EBUSY');
  waiter.pthread_mutex_unlock(m).returns(0).shows('unlock after the wait');
});

scenario('cond-wait-spurious-wakeup', ({ main, mutex, cond, soon }) => {
  const c = cond('c');
  const m = mutex('m');
  main.pthread_mutex_lock(m);
  main.pthread_cond_timedwait(c, m, soon()).returns(0, 'ETIMEDOUT').shows('timed').means({
    0: 'pthread_cond_timedwait() wakes spuriously',
    ETIMEDOUT: 'pthread_cond_timedwait() times out with no spurious wakeup',
  });
  main.pthread_cond_wait(c, m).returns(0, 'blocks').shows('untimed').means({
    0: 'pthread_cond_wait() wakes spuriously',
    blocks: 'pthread_cond_wait() stays blocked during the test',
  });
});

scenario('cond-wait-predicate-stolen', ({ main, thread, mutex, cond, int, returned }) => {
  const c = cond('c');
  const m = mutex('m');
  const items = int('items');
  const signaled = int('signaled');
  const found = int('found');
  const [waiter, thief] = [thread('waiter'), thread('thief')];
  waiter.pthread_mutex_lock(m);
  const waiting = waiter
    .does(() => {
      waiter.until(signaled, 1, () => waiter.pthread_cond_wait(c, m));
      waiter.sets(found, items);
      waiter.pthread_mutex_unlock(m);
    })
    .blocks();
  main.pthread_mutex_lock(m);
  const stealing = thief
    .does(() => {
      thief.pthread_mutex_lock(m);
      thief.sets(items, 0);
      thief.pthread_mutex_unlock(m);
    })
    .blocks();
  main.sets(items, 1);
  main.sets(signaled, 1);
  main.pthread_cond_signal(c);
  waiting.stillBlocks();
  main.pthread_mutex_unlock(m);
  returned(waiting, stealing).is(2);
  main.reads(found).is(0, 1).shows('of one item, the waiter finds').means({
    0: 'a thread already waiting for the mutex gets it first, so pthread_cond_wait() returns with the predicate false',
    1: 'the woken thread gets the mutex first, and the predicate is still true when pthread_cond_wait() returns',
    else: 'the protected data is corrupt',
  });
});

scenario('cond-wait-mutex-not-held', ({ main, mutex, cond }) => {
  const c = cond('c');
  const m = mutex('m');
  main.pthread_cond_wait(c, m).undefined().means('pthread_cond_wait() with an unlocked default mutex');
});

scenario('cond-wait-two-mutexes', ({ main, thread, mutex, cond, int }) => {
  const c = cond('c');
  const m = mutex('m');
  const second = mutex('second');
  const ready = int('ready');
  const waiter = thread('waiter');
  waiter.pthread_mutex_lock(m);
  waiter.until(ready, 1, () => waiter.pthread_cond_wait(c, m)).blocks();
  main.pthread_mutex_lock(second);
  main
    .pthread_cond_wait(c, second)
    .undefined()
    .means({ blocks: 'pthread_cond_wait() with the second mutex reports no error and starts waiting' });
});

scenario('cond-wait-rebinds-mutex', ({ main, thread, mutex, cond, int }) => {
  const c = cond('c');
  const [m1, m2] = [mutex('m1', { type: 'errorcheck' }), mutex('m2', { type: 'errorcheck' })];
  const phase = int('phase');
  const [early, late] = [thread('early'), thread('late')];
  early.pthread_mutex_lock(m1);
  const first = early.until(phase, 1, () => early.pthread_cond_wait(c, m1)).blocks();
  main.pthread_mutex_lock(m1);
  main.sets(phase, 1);
  main.pthread_cond_broadcast(c);
  late.pthread_mutex_lock(m2);
  const second = late.until(phase, 2, () => late.pthread_cond_wait(c, m2)).blocks();
  first.stillBlocks();
  main.pthread_mutex_unlock(m1);
  first.returns();
  early.pthread_mutex_unlock(m1).returns(0).shows('first mutex');
  main.pthread_mutex_lock(m2);
  main.sets(phase, 2);
  main.pthread_cond_signal(c);
  main.pthread_mutex_unlock(m2);
  second.returns();
  late.pthread_mutex_unlock(m2).returns(0).shows('second mutex');
});

scenario('cond-wait-recursive-mutex', ({ main, thread, mutex, cond, int }) => {
  const c = cond('c');
  const m = mutex('m', { type: 'recursive' });
  const ready = int('ready');
  const waiter = thread('waiter');
  waiter.pthread_mutex_lock(m);
  waiter.pthread_mutex_lock(m);
  waiter.until(ready, 1, () => waiter.pthread_cond_wait(c, m)).blocks();
  main.pthread_mutex_trylock(m).returns('EBUSY', 0).shows('trylock during the wait').means({
    EBUSY: 'a mutex that was locked twice stays locked during pthread_cond_wait()',
    0: 'a mutex that was locked twice is released during pthread_cond_wait()',
  });
});

scenario('cond-wait-error-changes-nothing', ({ main, thread, mutex, cond, farWithNanoseconds }) => {
  const c = cond('c');
  const m = mutex('m', { type: 'errorcheck' });
  const other = thread('other');
  main.pthread_mutex_lock(m);
  const locking = other.pthread_mutex_lock(m).blocks();
  main
    .pthread_cond_timedwait(c, m, farWithNanoseconds(-1))
    .returns('EINVAL')
    .shows()
    .means('pthread_cond_timedwait() with a negative tv_nsec');
  locking.stillBlocks();
  main.pthread_mutex_unlock(m).returns(0);
  locking.returns(0);
  main.pthread_cond_wait(c, m).returns('EPERM').shows();
  other.pthread_mutex_unlock(m).returns(0);
  main.pthread_cond_destroy(c).returns(0);
});

scenario('cond-wait-eperm', ({ main, thread, mutex, cond, far }) => {
  const c = cond('c');
  const checked = mutex('checked', { type: 'errorcheck' });
  const robust = mutex('robust', { type: 'normal', robust: true, pshared: true });
  const owner = thread('owner');
  for (const m of [checked, robust]) {
    main.pthread_cond_wait(c, m).returns('EPERM');
    owner.pthread_mutex_lock(m);
    main
      .pthread_cond_timedwait(c, m, far())
      .returns('EPERM')
      .shows(m === robust ? 'robust' : 'error-checking');
  }
});
