import { scenario } from 'pthread-spec/scenario';

scenario('rwlockattr-init-defaults', ({ main, storage, out }) => {
  const attr = storage('pthread_rwlockattr_t', 'attr');
  main.fills(attr, 0xff);
  main.pthread_rwlockattr_init(attr);
  main.pthread_rwlockattr_getpshared(attr, out('PTHREAD_PROCESS_PRIVATE'));
  main.pthread_rwlockattr_setpshared(attr, 'PTHREAD_PROCESS_SHARED');
  main.pthread_rwlockattr_destroy(attr);
  main.pthread_rwlockattr_init(attr);
  main.pthread_rwlockattr_getpshared(attr, out('PTHREAD_PROCESS_PRIVATE')).shows();
});

scenario('rwlockattr-use-uninitialized', ({ main, storage }) => {
  const attr = storage('pthread_rwlockattr_t', 'attr');
  main
    .pthread_rwlockattr_setpshared(attr, 'PTHREAD_PROCESS_PRIVATE')
    .undefined()
    .means('pthread_rwlockattr_setpshared() on a zero-filled object');
});

scenario('rwlockattr-init-twice', ({ main, storage }) => {
  const attr = storage('pthread_rwlockattr_t', 'attr');
  main.pthread_rwlockattr_init(attr);
  main.pthread_rwlockattr_init(attr).undefined().means('the second pthread_rwlockattr_init()');
});

scenario('rwlockattr-use-destroyed', ({ main, storage }) => {
  const attr = storage('pthread_rwlockattr_t', 'attr');
  const object = storage('pthread_rwlock_t', 'object');
  main.pthread_rwlockattr_init(attr);
  main.pthread_rwlockattr_destroy(attr);
  main
    .pthread_rwlock_init(object, attr)
    .undefined()
    .means('pthread_rwlock_init() with the destroyed attributes object');
});

scenario('rwlockattr-init-enomem', ({ main, storage }) => {
  const attr = storage('pthread_rwlockattr_t', 'attr');
  main.exhaust_memory();
  main.pthread_rwlockattr_init(attr).mayFail('ENOMEM');
});

scenario('rwlockattr-pshared-stored', ({ main, storage, out }) => {
  const [attr, other] = [storage('pthread_rwlockattr_t', 'attr'), storage('pthread_rwlockattr_t', 'other')];
  const lock = storage('pthread_rwlock_t', 'lock');
  const [shared, unshared] = ['PTHREAD_PROCESS_SHARED', 'PTHREAD_PROCESS_PRIVATE'] as const;
  main.pthread_rwlockattr_init(attr);
  main.pthread_rwlockattr_init(other);
  for (const value of [shared, unshared]) {
    main.pthread_rwlockattr_setpshared(attr, value);
    main.pthread_rwlockattr_getpshared(attr, out(value)).shows();
    // Setting it again, setting another object and making a lock change nothing.
    main.pthread_rwlockattr_setpshared(attr, value);
    main.pthread_rwlockattr_setpshared(other, value === shared ? unshared : shared);
    main.pthread_rwlock_init(lock, attr);
    main.pthread_rwlock_destroy(lock);
    main.pthread_rwlockattr_getpshared(attr, out(value));
  }
  // The oldest, the newest and the middle one of three are each destroyed and reused beside the others.
  const all = [attr, other, storage('pthread_rwlockattr_t', 'third')] as const;
  main.pthread_rwlockattr_init(all[2]);
  for (const reused of [attr, all[2], other]) {
    const rest = all.filter((a) => a !== reused);
    const restKeep = (value: 'PTHREAD_PROCESS_PRIVATE' | 'PTHREAD_PROCESS_SHARED') => {
      for (const a of rest)
        main
          .pthread_rwlockattr_getpshared(a, out(value))
          .means('the value in an attributes object, after another is destroyed or reused,');
    };
    for (const a of all) main.pthread_rwlockattr_setpshared(a, 'PTHREAD_PROCESS_SHARED');
    main.pthread_rwlockattr_destroy(reused);
    restKeep('PTHREAD_PROCESS_SHARED');
    main.pthread_rwlockattr_init(reused);
    main.pthread_rwlockattr_getpshared(reused, out('PTHREAD_PROCESS_PRIVATE'));
    restKeep('PTHREAD_PROCESS_SHARED');
    for (const a of rest) main.pthread_rwlockattr_setpshared(a, 'PTHREAD_PROCESS_PRIVATE');
    main.pthread_rwlockattr_setpshared(reused, 'PTHREAD_PROCESS_SHARED');
    restKeep('PTHREAD_PROCESS_PRIVATE');
  }
});

scenario('rwlockattr-setpshared-invalid', ({ main, storage }) => {
  const attr = storage('pthread_rwlockattr_t', 'attr');
  main.pthread_rwlockattr_init(attr);
  main.pthread_rwlockattr_setpshared(attr, 99).mayFail('EINVAL');
});

scenario('rwlockattr-later-changes', ({ main, process, storage, each }) => {
  const fate = each({ 'changed attributes': 'changed', 'destroyed attributes': 'destroyed' });
  const attr = storage('pthread_rwlockattr_t', 'attr');
  const locks = ['first', 'second'].map((name) => storage('pthread_rwlock_t', name, { shared: true }));
  const child = process('child');
  main.pthread_rwlockattr_init(attr);
  main.pthread_rwlockattr_setpshared(attr, 'PTHREAD_PROCESS_SHARED');
  for (const lock of locks) main.pthread_rwlock_init(lock, attr);
  if (fate === 'changed') main.pthread_rwlockattr_setpshared(attr, 'PTHREAD_PROCESS_PRIVATE');
  else {
    main.pthread_rwlockattr_destroy(attr);
    main.fills(attr, 0);
  }
  main.fork(child);
  for (const lock of locks) {
    main.pthread_rwlock_wrlock(lock);
    const reading = child.pthread_rwlock_rdlock(lock).blocks();
    main.pthread_rwlock_unlock(lock);
    reading.returns(0);
    if (lock === locks[0]) reading.shows('still shared, child');
  }
});

scenario('rwlock-process-shared', ({ main, process, rwlock, each, rwlockCalls, deadlineOf }) => {
  const { take, writes, timed, clock } = each(rwlockCalls({ waits: true }));
  const lock = rwlock('lock', { pshared: true });
  const child = process('child');
  // Whatever the library remembers of this thread is stale in a child.
  for (const use of ['pthread_rwlock_rdlock', 'pthread_rwlock_wrlock'] as const) {
    main[use](lock);
    main.pthread_rwlock_unlock(lock);
  }
  main.fork(child);
  main.pthread_rwlock_wrlock(lock);
  child.pthread_rwlock_tryrdlock(lock).returns('EBUSY');
  if (timed) {
    const deadline = deadlineOf({ milliseconds: 5 }, clock);
    take(child, lock, deadline).returns('ETIMEDOUT');
    child.isPast(deadline);
  }
  const waiting = take(child, lock).blocks();
  main.pthread_rwlock_unlock(lock);
  waiting.returns(0).shows('in the child');
  main.pthread_rwlock_trywrlock(lock).returns('EBUSY');
  child.pthread_rwlock_unlock(lock);
  child.pthread_rwlock_tryrdlock(lock);
  const parent = take(main, lock);
  if (writes) parent.blocks();
  child.pthread_rwlock_unlock(lock);
  if (writes) parent.returns(0);
  child.pthread_rwlock_trywrlock(lock).returns('EBUSY');
});

scenario('rwlock-shared-other-mapping', ({ main, thread, storage, onlyInC }) => {
  onlyInC('JavaScript cannot map one piece of memory at two addresses.');
  const [first, second] = [storage('void *', 'first'), storage('void *', 'second')];
  const attr = storage('pthread_rwlockattr_t', 'attr');
  const waiter = thread('waiter');
  main.map_page_twice(first, second);
  main.pthread_rwlockattr_init(attr);
  main.pthread_rwlockattr_setpshared(attr, 'PTHREAD_PROCESS_SHARED');
  main.pthread_rwlock_init(first, attr);
  main.pthread_rwlock_wrlock(first);
  const reading = waiter.pthread_rwlock_rdlock(second).blocks().shows();
  main.pthread_rwlock_unlock(first);
  reading.returns(0).shows('then');
  const writing = main.pthread_rwlock_wrlock(first).blocks();
  waiter.pthread_rwlock_unlock(second);
  writing.returns(0);
  const next = waiter.pthread_rwlock_wrlock(second).blocks();
  main.pthread_rwlock_unlock(first);
  next.returns(0);
  waiter.pthread_rwlock_unlock(first);
  main.pthread_rwlock_destroy(second);
});

scenario('rwlock-use-other-process', ({ main, process, storage }) => {
  const lock = storage('pthread_rwlock_t', 'lock', { shared: true });
  const child = process('child');
  main.pthread_rwlock_init(lock, null);
  main.fork(child);
  child.pthread_rwlock_wrlock(lock).undefined().means('pthread_rwlock_wrlock() in a child process');
  const reading = main.pthread_rwlock_rdlock(lock).blocks();
  child.pthread_rwlock_unlock(lock);
  reading.observes('reader in the parent, after the unlock').means({
    blocks: 'a reader in the parent stays blocked after the child unlocks',
    0: 'a reader in the parent gets the lock when the child unlocks',
  });
});
