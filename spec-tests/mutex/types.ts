import { scenario } from 'pthread-spec/scenario';

scenario('mutex-relock-normal-deadlocks', ({ main, mutex }) => {
  const m = mutex('m', { type: 'normal' });
  main.pthread_mutex_lock(m).returns(0);
  main.pthread_mutex_lock(m).blocks();
});

scenario('mutex-relock-default', ({ main, mutex }) => {
  const m = mutex('m');
  main.pthread_mutex_lock(m).returns(0);
  main.pthread_mutex_lock(m).undefined().means("the owner's second pthread_mutex_lock()");
});

scenario('mutex-relock-errorcheck', ({ main, thread, mutex }) => {
  const m = mutex('m', { type: 'errorcheck' });
  const other = thread('other');
  main.pthread_mutex_lock(m).returns(0);
  main.pthread_mutex_lock(m).returns('EDEADLK').shows();
  other.pthread_mutex_trylock(m).returns('EBUSY');
  main.pthread_mutex_unlock(m).returns(0);
  other.pthread_mutex_trylock(m).returns(0);
});

scenario('mutex-recursive-counts', ({ main, thread, mutex }) => {
  const m = mutex('m', { type: 'recursive' });
  const other = thread('other');
  main.repeats(3, () => main.pthread_mutex_lock(m).returns(0));
  const waiting = other.pthread_mutex_lock(m).blocks();
  main.repeats(2, () => main.pthread_mutex_unlock(m).returns(0));
  waiting.stillBlocks().shows('after two unlocks of three, a waiter');
  main.pthread_mutex_unlock(m).returns(0);
  waiting.returns(0).shows('then');
});

scenario('mutex-trylock-recursive', ({ main, thread, mutex, past }) => {
  const m = mutex('m', { type: 'recursive' });
  const other = thread('other');
  main.pthread_mutex_lock(m);
  main.pthread_mutex_trylock(m).returns(0).shows('trylock');
  main.pthread_mutex_timedlock(m, past()).returns(0).shows('timedlock');
  main.repeats(2, () => main.pthread_mutex_unlock(m));
  other.pthread_mutex_trylock(m).returns('EBUSY');
  main.pthread_mutex_unlock(m);
  other.pthread_mutex_trylock(m).returns(0);
});

scenario('mutex-recursive-eagain', ({ main, mutex, far }) => {
  const m = mutex('m', { type: 'recursive' });
  main.use_strictest_limits();
  main.lock_repeatedly(m, 100_000).mayFail('EAGAIN').shows('100,000 locks give');
  main.pthread_mutex_trylock(m).mayFail('EAGAIN').shows('trylock');
  main.pthread_mutex_timedlock(m, far()).mayFail('EAGAIN').shows('timedlock');
});

scenario('mutex-unlock-not-owner', ({ main, thread, mutex }) => {
  const m = mutex('m');
  const stranger = thread('stranger');
  main.pthread_mutex_lock(m);
  stranger
    .pthread_mutex_unlock(m)
    .undefined()
    .shows('unlock')
    .means('pthread_mutex_unlock() of a default mutex by a thread that is not the owner');
  stranger
    .pthread_mutex_trylock(m)
    .observes('then trylock')
    .means({ 0: 'the mutex is released', EBUSY: 'the mutex stays locked' });
});

scenario('mutex-unlock-unlocked', ({ main, mutex }) => {
  const m = mutex('m');
  main.pthread_mutex_lock(m);
  main.pthread_mutex_unlock(m);
  main
    .pthread_mutex_unlock(m)
    .undefined()
    .shows('unlock')
    .means('pthread_mutex_unlock() on an unlocked default mutex');
  main
    .pthread_mutex_destroy(m)
    .observes('then destroy')
    .means({ 0: 'pthread_mutex_destroy() then succeeds' });
});

scenario('mutex-unlock-errorcheck-not-owner', ({ main, thread, mutex }) => {
  const m = mutex('m', { type: 'errorcheck' });
  const stranger = thread('stranger');
  main.pthread_mutex_lock(m);
  stranger.pthread_mutex_unlock(m).returns('EPERM').shows();
  stranger.pthread_mutex_trylock(m).returns('EBUSY');
  main.pthread_mutex_unlock(m).returns(0);
  main.pthread_mutex_unlock(m).returns('EPERM').means('pthread_mutex_unlock() on an unlocked mutex');
});

scenario('mutex-unlock-recursive-not-owner', ({ main, thread, mutex }) => {
  const m = mutex('m', { type: 'recursive' });
  const stranger = thread('stranger');
  main.pthread_mutex_lock(m);
  stranger.pthread_mutex_unlock(m).returns('EPERM').shows();
  stranger.pthread_mutex_trylock(m).returns('EBUSY');
  main.pthread_mutex_unlock(m).returns(0);
  main.pthread_mutex_unlock(m).returns('EPERM').means('pthread_mutex_unlock() on an unlocked mutex');
});

scenario('mutex-unlock-robust-not-owner', ({ main, thread, mutex }) => {
  const stranger = thread('stranger');
  for (const type of ['normal', 'default'] as const) {
    const m = mutex(`${type}_mutex`, { type, robust: true, pshared: true });
    main.pthread_mutex_lock(m);
    stranger.pthread_mutex_unlock(m).returns('EPERM').shows(type);
    main.pthread_mutex_unlock(m).returns(0);
    main.pthread_mutex_unlock(m).returns('EPERM');
  }
});
