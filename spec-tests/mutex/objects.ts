import { scenario } from 'pthread-spec/scenario';

scenario('mutex-use-uninitialized', ({ main, thread, storage }) => {
  const zeroed = storage('pthread_mutex_t', 'zeroed');
  const other = thread('other');
  main.pthread_mutex_lock(zeroed).undefined().shows('lock').means('pthread_mutex_lock() on a zeroed mutex');
  other.pthread_mutex_trylock(zeroed).observes("another thread's trylock");
});

scenario('mutex-use-garbage', ({ main, storage }) => {
  const m = storage('pthread_mutex_t', 'm');
  main.fills(m, 0x10);
  main
    .pthread_mutex_lock(m)
    .undefined('mutex-use-uninitialized')
    .means('pthread_mutex_lock() on a mutex whose every byte is 0x10');
});

scenario('mutex-use-copy', ({ main, thread, mutex, storage }) => {
  const original = mutex('original', {});
  const copy = storage('pthread_mutex_t', 'copy');
  const other = thread('other');
  main.copies(copy, original);
  main.pthread_mutex_lock(original);
  other
    .pthread_mutex_lock(copy)
    .undefined()
    .shows('with the original held, locking the copy gives')
    .means(
      'with the original held by another thread, pthread_mutex_lock() on a copy made while it was unlocked',
    );
});

scenario(
  'mutex-shared-other-mapping',
  ({ main, thread, mutexattr, storage, far, onlyInC, each, mutexKinds }) => {
    onlyInC('JavaScript cannot give one piece of memory two addresses in the heap.');
    const kind = each({
      ...mutexKinds({ type: 'default', pshared: true }),
      ...mutexKinds({ type: 'errorcheck', robust: false, protocol: undefined, pshared: true }),
    });
    const attr = mutexattr('attr', kind);
    const here = storage('pthread_mutex_t *', 'here');
    const there = storage('pthread_mutex_t *', 'there');
    const other = thread('other');
    main.map_mutex_twice(here, there);
    main.pthread_mutex_init(here, attr);
    main.pthread_mutex_lock(here);
    other
      .pthread_mutex_trylock(there)
      .returns('EBUSY')
      .means('pthread_mutex_trylock() through the other mapping');
    if (kind.type === 'errorcheck')
      main
        .pthread_mutex_lock(there)
        .returns('EDEADLK')
        .means("the owner's pthread_mutex_lock() through the other mapping");
    const waiting = other.pthread_mutex_lock(there).blocks();
    main.pthread_mutex_unlock(here);
    waiting.returns(0).shows('after the unlock, the waiter gets');
    const back = main.pthread_mutex_timedlock(here, far()).blocks();
    other.pthread_mutex_unlock(there);
    back.returns(0);
  },
);

scenario('mutex-private-other-mapping', ({ main, thread, storage, onlyInC }) => {
  onlyInC('JavaScript cannot give one piece of memory two addresses in the heap.');
  const here = storage('pthread_mutex_t *', 'here');
  const there = storage('pthread_mutex_t *', 'there');
  const other = thread('other');
  main.map_mutex_twice(here, there);
  main.pthread_mutex_init(here, null);
  main.pthread_mutex_lock(here);
  other
    .pthread_mutex_trylock(there)
    .undefined()
    .shows('trylock')
    .means({ EBUSY: '', 0: 'pthread_mutex_trylock() through the other mapping succeeds on a held mutex' });
  const waiting = other
    .pthread_mutex_lock(there)
    .blocks()
    .means('after the owner unlocks, a waiting pthread_mutex_lock() through the other mapping');
  main.pthread_mutex_unlock(here);
  waiting.observes('after the unlock, the waiter');
});

scenario('mutex-return-keeps-lock', ({ main, thread, mutex, once, routine }) => {
  const m = mutex('m');
  const other = thread('other');
  const forgetful = routine('forgetful', (r) => r.pthread_mutex_lock(m));
  // pthread_once() serves only to call the function.
  main.pthread_once(once('call'), forgetful);
  other.pthread_mutex_trylock(m).returns('EBUSY');
  main.pthread_mutex_unlock(m).returns(0);
  other.pthread_mutex_trylock(m).returns(0);
});

scenario('mutex-shared-between-processes', ({ main, process, mutex, far, each, mutexKinds }) => {
  const m = mutex('m', each(mutexKinds({ pshared: true })));
  const child = process('child');
  main.fork(child);
  main.pthread_mutex_lock(m);
  child.pthread_mutex_trylock(m).returns('EBUSY');
  const waiting = child.pthread_mutex_lock(m).blocks();
  main.pthread_mutex_unlock(m);
  waiting.returns(0).shows('after the unlock, the waiter gets');
  main.pthread_mutex_trylock(m).returns('EBUSY');
  const back = main.pthread_mutex_timedlock(m, far()).blocks();
  child.pthread_mutex_unlock(m).returns(0);
  back.returns(0);
  child.pthread_mutex_trylock(m).returns('EBUSY');
});

scenario('mutex-use-other-process', ({ main, process, storage }) => {
  const m = storage('pthread_mutex_t', 'm', { shared: true });
  const child = process('child');
  main.pthread_mutex_init(m, null);
  main.fork(child);
  main.pthread_mutex_lock(m);
  child
    .pthread_mutex_trylock(m)
    .undefined()
    .shows('trylock')
    .means("the other process's pthread_mutex_trylock() on the held mutex");
  const waiting = child.pthread_mutex_lock(m).blocks().means({
    blocks: 'its pthread_mutex_lock() stays blocked after the owner unlocks',
    0: 'its pthread_mutex_lock() succeeds once the owner unlocks',
  });
  main.pthread_mutex_unlock(m);
  waiting.observes('after the unlock, the waiter');
});
