import { scenario } from 'pthread-spec/scenario';

scenario('spin-lock-exclusive', ({ main, thread, spinlock, int, race }) => {
  const s = spinlock('s');
  const count = int('count');
  race([thread('a'), thread('b')], (t) => {
    t.repeats(20, () => {
      t.pthread_spin_lock(s);
      t.slow_increment(count);
      t.pthread_spin_unlock(s);
    });
  });
  main.reads(count).is(40).shows('count').means('the total of the increments made under the lock');
});

scenario('spin-lock-waits', ({ main, thread, spinlock }) => {
  const s = spinlock('s');
  const other = thread('other');
  main.pthread_spin_lock(s).returns(0);
  const spinning = other.pthread_spin_lock(s).blocks().shows();
  main.pthread_spin_unlock(s).returns(0);
  spinning.returns(0).shows('then');
  main.pthread_spin_trylock(s).returns('EBUSY');
});

scenario('spin-lock-no-eintr', ({ main, thread, spinlock, routine, int }) => {
  const s = spinlock('s');
  const handled = int('handled');
  const handler = routine('handler', (r) => r.add(handled, 1));
  const waiter = thread('waiter');
  main.handle_signal('SIGUSR1', handler, 0);
  main.pthread_spin_lock(s);
  const spinning = waiter.pthread_spin_lock(s).blocks();
  main.pthread_kill(waiter, 'SIGUSR1');
  main.wait_for(handled, 1);
  spinning.stillBlocks().shows('after the handler,');
  main.pthread_spin_unlock(s);
  spinning.returns(0).shows('then');
});

scenario('spin-trylock-acquires', ({ main, thread, spinlock }) => {
  const s = spinlock('s');
  const other = thread('other');
  main.pthread_spin_trylock(s).returns(0).shows();
  other.pthread_spin_trylock(s).returns('EBUSY');
  main.pthread_spin_unlock(s).returns(0);
  other.pthread_spin_trylock(s).returns(0);
});

scenario('spin-trylock-ebusy', ({ main, thread, spinlock }) => {
  const s = spinlock('s');
  const other = thread('other');
  main.pthread_spin_lock(s);
  other.pthread_spin_trylock(s).returns('EBUSY').shows();
  main.pthread_spin_trylock(s).returns('EBUSY');
});

scenario('spin-unlock-releases-one', ({ main, thread, spinlock, returned }) => {
  const s = spinlock('s');
  const waiters = [thread('a'), thread('b')];
  main.pthread_spin_lock(s);
  const spinning = waiters.map((t) => t.pthread_spin_lock(s).blocks());
  main.pthread_spin_unlock(s).returns(0);
  returned(...spinning)
    .is(1)
    .shows('waiters that acquire:');
  main.pthread_spin_trylock(s).returns('EBUSY');
});

scenario('spin-relock', ({ main, spinlock }) => {
  const s = spinlock('s');
  main.pthread_spin_lock(s);
  main.pthread_spin_lock(s).undefined().means("the holder's second pthread_spin_lock()");
});

scenario('spin-unlock-not-owner', ({ main, thread, spinlock }) => {
  const s = spinlock('s');
  const stranger = thread('stranger');
  main.pthread_spin_lock(s);
  stranger
    .pthread_spin_unlock(s)
    .undefined()
    .shows('unlock')
    .means('pthread_spin_unlock() by a thread that is not the holder');
  stranger
    .pthread_spin_trylock(s)
    .observes('then trylock')
    .means({ 0: 'the lock is released', EBUSY: 'the lock stays held' });
});

scenario('spin-unlock-unlocked', ({ main, spinlock }) => {
  main.pthread_spin_unlock(spinlock('s')).undefined();
});

scenario('spin-lock-deadlock-cycle', ({ main, thread, spinlock }) => {
  const a = spinlock('a');
  const b = spinlock('b');
  const other = thread('other');
  main.pthread_spin_lock(a);
  other.pthread_spin_lock(b);
  other.pthread_spin_lock(a).blocks();
  main
    .pthread_spin_lock(b)
    .mayFail('EDEADLK', 'blocks')
    .means('the pthread_spin_lock() that completes the deadlock');
});
