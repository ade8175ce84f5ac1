import { scenario } from 'pthread-spec/scenario';

scenario('spin-init-unlocked', ({ main, storage }) => {
  const s = storage('pthread_spinlock_t', 's');
  main.fills(s, 0xff);
  main.pthread_spin_init(s, 'PTHREAD_PROCESS_PRIVATE').returns(0);
  main.pthread_spin_trylock(s).returns(0).shows('trylock');
  main.pthread_spin_trylock(s).returns('EBUSY');
});

scenario('spin-shared-between-processes', ({ main, process, spinlock }) => {
  const s = spinlock('s', { pshared: true });
  const child = process('child');
  main.fork(child);
  main.pthread_spin_lock(s);
  const spinning = child.pthread_spin_lock(s).blocks();
  main.pthread_spin_unlock(s);
  spinning.returns(0).shows('after the unlock, the waiter gets');
  main.pthread_spin_trylock(s).returns('EBUSY');
});

scenario('spin-init-after-destroy', ({ main, spinlock }) => {
  const s = spinlock('s');
  main.pthread_spin_lock(s);
  main.pthread_spin_unlock(s);
  main.pthread_spin_destroy(s).returns(0).shows('destroy');
  main.pthread_spin_init(s, 'PTHREAD_PROCESS_PRIVATE').returns(0).shows('init');
  main.pthread_spin_trylock(s).returns(0).shows('trylock');
});

scenario('spin-use-uninitialized', ({ main, storage }) => {
  const zeroed = storage('pthread_spinlock_t', 'zeroed');
  main
    .pthread_spin_trylock(zeroed)
    .undefined()
    .shows('trylock')
    .means('pthread_spin_trylock() on a zero-filled lock');
});

scenario('spin-init-twice', ({ main, thread, spinlock }) => {
  const s = spinlock('s');
  const other = thread('other');
  main.pthread_spin_lock(s);
  other
    .pthread_spin_init(s, 'PTHREAD_PROCESS_PRIVATE')
    .undefined()
    .shows('init')
    .means('pthread_spin_init() on a lock that another thread holds');
  other
    .pthread_spin_trylock(s)
    .observes("another thread's trylock")
    .means({ 0: 'pthread_spin_trylock() then acquires it' });
});

scenario('spin-destroy-locked', ({ main, spinlock }) => {
  const s = spinlock('s');
  main.pthread_spin_lock(s);
  main.pthread_spin_destroy(s).undefined();
});

scenario('spin-use-destroyed', ({ main, spinlock }) => {
  const s = spinlock('s');
  main.pthread_spin_destroy(s);
  main.pthread_spin_lock(s).undefined().means('pthread_spin_lock() on a destroyed lock');
});

scenario('spin-use-copy', ({ main, thread, spinlock, storage }) => {
  const original = spinlock('original');
  const copy = storage('pthread_spinlock_t', 'copy');
  const other = thread('other');
  main.copies(copy, original);
  main.pthread_spin_lock(original);
  other
    .pthread_spin_lock(copy)
    .undefined()
    .shows('with the original held, locking the copy gives')
    .means('pthread_spin_lock() on a copy of a free lock, while the original is held,');
});

scenario('spin-use-other-process', ({ main, process, storage }) => {
  const s = storage('pthread_spinlock_t', 's', { shared: true });
  const child = process('child');
  main.pthread_spin_init(s, 'PTHREAD_PROCESS_PRIVATE');
  main.fork(child);
  child.pthread_spin_lock(s).undefined().shows('lock').means("the other process's pthread_spin_lock()");
  main.pthread_spin_trylock(s).observes("the parent's trylock").means({
    EBUSY: 'the initializing process then finds the lock held',
    0: 'the initializing process can still acquire the lock',
  });
});

scenario('spin-init-eagain', ({ main, storage }) => {
  const s = storage('pthread_spinlock_t', 's');
  main.exhaust_lock_resources();
  main.pthread_spin_init(s, 'PTHREAD_PROCESS_PRIVATE').mayFail('EAGAIN');
});

scenario('spin-init-enomem', ({ main, storage }) => {
  const s = storage('pthread_spinlock_t', 's');
  main.exhaust_memory();
  main.pthread_spin_init(s, 'PTHREAD_PROCESS_PRIVATE').mayFail('ENOMEM');
});
