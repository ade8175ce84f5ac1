import { scenario } from 'pthread-spec/scenario';

scenario('mutex-stalled-stays-locked', ({ main, thread, mutex }) => {
  const m = mutex('m', { type: 'normal' });
  const owner = thread('owner');
  owner.pthread_mutex_lock(m);
  owner.finishes();
  main.pthread_join(owner, null);
  main.pthread_mutex_trylock(m).returns('EBUSY').shows('trylock');
  main.pthread_mutex_lock(m).returns('blocks', 'EDEADLK').shows('lock').means('a later pthread_mutex_lock()');
});

scenario('mutex-robust-process-dies', ({ main, process, thread, mutex }) => {
  const a = mutex('a', { robust: true, pshared: true });
  const b = mutex('b', { robust: true, pshared: true });
  const owner = process('owner');
  main.fork(owner);
  owner.pthread_mutex_lock(a);
  owner.pthread_mutex_lock(b);
  owner._exit(0);
  main.wait_status(owner.pid).returns('exit 0');
  main.pthread_mutex_lock(a).returns('EOWNERDEAD').shows('lock');
  main.pthread_mutex_trylock(b).returns('EOWNERDEAD').shows('trylock');
  const other = thread('other');
  other.pthread_mutex_trylock(a).returns('EBUSY');
  other.pthread_mutex_trylock(b).returns('EBUSY');
});

scenario('mutex-robust-thread-exits', ({ main, thread, mutex, soon }) => {
  const a = mutex('a', { robust: true, pshared: true });
  const b = mutex('b', { robust: true, pshared: true });
  const c = mutex('c', { robust: true, pshared: true });
  const owner = thread('owner');
  for (const m of [a, b, c]) owner.pthread_mutex_lock(m);
  owner.pthread_exit(null);
  main.pthread_join(owner, null);
  main.pthread_mutex_trylock(a).mayFail('EOWNERDEAD', 'EBUSY').shows('trylock');
  main.pthread_mutex_timedlock(b, soon()).mayFail('EOWNERDEAD', 'ETIMEDOUT').shows('timedlock');
  main.pthread_mutex_lock(c).mayFail('EOWNERDEAD', 'blocks').shows('lock');
});

scenario('mutex-robust-wakes-waiter', ({ main, process, thread, mutex, returned, storage }) => {
  const m = mutex('m', { robust: true, pshared: true });
  const owner = process('owner');
  main.fork(owner);
  owner.pthread_mutex_lock(m);
  const result = storage('int', 'result');
  const waiting = [thread('a'), thread('b')].map((t) => t.pthread_mutex_lock(m).into(result).blocks());
  main.kill(owner.pid, 'SIGKILL');
  main.wait_status(owner.pid).returns('SIGKILL');
  returned(...waiting)
    .is(1)
    .shows('waiters that return:');
  main.reads(result).is('EOWNERDEAD').shows('with');
});

scenario('mutex-robust-recursive-count', ({ main, process, thread, mutex }) => {
  const m = mutex('m', { type: 'recursive', robust: true, pshared: true });
  const owner = process('owner');
  main.fork(owner);
  owner.repeats(3, () => owner.pthread_mutex_lock(m));
  owner._exit(0);
  main.pthread_mutex_lock(m).returns('EOWNERDEAD');
  main.pthread_mutex_consistent(m);
  main.pthread_mutex_unlock(m);
  thread('other').pthread_mutex_trylock(m).returns(0).shows('after one unlock, trylock');
});

scenario('mutex-robust-eagain', ({ main, process, mutex, storage }) => {
  const first = mutex('first', { robust: true, pshared: true });
  const result = storage('int', 'result', { shared: true });
  const owner = process('owner');
  main.fork(owner);
  owner.pthread_mutex_lock(first);
  owner.lock_new_robust_mutexes(3000).mayFail('EAGAIN').into(result);
  owner._exit(0);
  main.wait_status(owner.pid).returns('exit 0');
  // A system that refused no lock must have had the resources to keep track of the first.
  main.when(result, 0, () =>
    main.pthread_mutex_trylock(first).returns('EOWNERDEAD').means({
      EBUSY:
        'pthread_mutex_lock() lets a thread hold 3,001 robust mutexes, more than the system then recovers',
      EOWNERDEAD: 'a lock beyond that limit fails with EAGAIN',
    }),
  );
});

scenario('mutex-robust-many-recovered', ({ main, process, mutex }) => {
  const first = mutex('first', { robust: true, pshared: true });
  const owner = process('owner');
  main.fork(owner);
  owner.pthread_mutex_lock(first);
  // Either the library refuses a lock, or it keeps track of them all.
  owner.lock_new_robust_mutexes(3000).returns(0, 'EAGAIN');
  owner._exit(0);
  main.wait_status(owner.pid).returns('exit 0');
  main
    .pthread_mutex_trylock(first)
    .returns('EOWNERDEAD')
    .means('pthread_mutex_trylock() on the first of 3,001 mutexes that a dead process held');
});

scenario('mutex-consistent-restores', ({ main, process, thread, mutex }) => {
  const m = mutex('m', { robust: true, pshared: true });
  const owner = process('owner');
  main.fork(owner);
  owner.pthread_mutex_lock(m);
  owner._exit(0);
  main.pthread_mutex_lock(m).returns('EOWNERDEAD');
  main.pthread_mutex_consistent(m).returns(0);
  const other = thread('other');
  other.pthread_mutex_trylock(m).returns('EBUSY').shows("another thread's trylock");
  main.pthread_mutex_unlock(m).returns(0);
  other.pthread_mutex_lock(m).returns(0).shows('after the unlock, its lock');
});

scenario('mutex-consistent-einval', ({ main, mutex }) => {
  const stalled = mutex('stalled', {});
  const robust = mutex('robust', { robust: true, pshared: true });
  main.pthread_mutex_lock(stalled);
  main.pthread_mutex_consistent(stalled).returns('EINVAL').shows('not robust');
  main.pthread_mutex_lock(robust);
  main.pthread_mutex_consistent(robust).returns('EINVAL').shows('not inconsistent');
});

scenario('mutex-robust-second-death', ({ main, process, mutex }) => {
  const m = mutex('m', { robust: true, pshared: true });
  const owner = process('owner');
  const heir = process('heir');
  main.fork(owner);
  main.fork(heir);
  owner.pthread_mutex_lock(m);
  owner._exit(0);
  heir.pthread_mutex_lock(m).returns('EOWNERDEAD');
  heir._exit(0);
  main.pthread_mutex_lock(m).returns('EOWNERDEAD').shows();
});

scenario('mutex-robust-not-recoverable', ({ main, process, thread, mutex }) => {
  const m = mutex('m', { robust: true, pshared: true });
  const owner = process('owner');
  main.fork(owner);
  owner.pthread_mutex_lock(m);
  owner._exit(0);
  main.pthread_mutex_lock(m).returns('EOWNERDEAD');
  main.pthread_mutex_unlock(m).returns(0);
  main.pthread_mutex_lock(m).returns('ENOTRECOVERABLE').shows();
  thread('other').pthread_mutex_lock(m).returns('ENOTRECOVERABLE');
});

scenario('mutex-trylock-not-recoverable', ({ main, process, thread, mutex }) => {
  const m = mutex('m', { robust: true, pshared: true });
  const owner = process('owner');
  main.fork(owner);
  owner.pthread_mutex_lock(m);
  owner._exit(0);
  main.pthread_mutex_lock(m).returns('EOWNERDEAD');
  main.pthread_mutex_unlock(m);
  main.pthread_mutex_trylock(m).returns('ENOTRECOVERABLE').shows('trylock');
  thread('other').pthread_mutex_lock(m).returns('ENOTRECOVERABLE').shows("then another thread's lock");
  main.pthread_mutex_trylock(m).returns('ENOTRECOVERABLE');
});

scenario('mutex-robust-recursive-inner-unlock', ({ main, process, thread, mutex }) => {
  const m = mutex('m', { type: 'recursive', robust: true, pshared: true });
  const owner = process('owner');
  main.fork(owner);
  owner.pthread_mutex_lock(m);
  owner._exit(0);
  main.pthread_mutex_lock(m).returns('EOWNERDEAD');
  main.pthread_mutex_lock(m).returns(0);
  // XSH 2.3 lets the call report an error of its own.
  main.pthread_mutex_unlock(m).returns(0, 'ENOTRECOVERABLE').shows('the inner unlock');
  const other = thread('other');
  other.pthread_mutex_trylock(m).returns('EBUSY');
  main.pthread_mutex_consistent(m).returns(0);
  main.pthread_mutex_unlock(m).returns(0);
  other.pthread_mutex_trylock(m).returns(0);
});

scenario('mutex-not-recoverable-wakes-all', ({ main, process, thread, mutex, returned }) => {
  const m = mutex('m', { robust: true, pshared: true });
  const owner = process('owner');
  main.fork(owner);
  owner.pthread_mutex_lock(m);
  owner._exit(0);
  main.pthread_mutex_lock(m).returns('EOWNERDEAD');
  const waiting = ['a', 'b', 'c'].map((name) => thread(name).pthread_mutex_lock(m).blocks());
  main.pthread_mutex_unlock(m);
  returned(...waiting)
    .is(3)
    .shows('waiters that return:')
    .means({ 1: 'only one of three threads blocked in pthread_mutex_lock() returns', 3: 'all three return' });
  for (const waiter of waiting) waiter.returns('ENOTRECOVERABLE');
});

scenario('mutex-not-recoverable-destroy', ({ main, process, mutex }) => {
  const m = mutex('m', { robust: true, pshared: true });
  const owner = process('owner');
  main.fork(owner);
  owner.pthread_mutex_lock(m);
  owner._exit(0);
  main.pthread_mutex_lock(m).returns('EOWNERDEAD');
  main.pthread_mutex_unlock(m);
  main.pthread_mutex_destroy(m).returns(0).shows('destroy');
  main.pthread_mutex_init(m, null).returns(0).shows('init');
  main.pthread_mutex_lock(m).returns(0).shows('lock');
});
