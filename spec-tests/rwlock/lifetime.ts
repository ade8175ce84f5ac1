import { scenario } from 'pthread-spec/scenario';

scenario('rwlock-init-unlocked', ({ main, storage }) => {
  const [plain, configured] = [
    storage('pthread_rwlock_t', 'plain'),
    storage('pthread_rwlock_t', 'configured'),
  ];
  const attr = storage('pthread_rwlockattr_t', 'attr');
  main.pthread_rwlockattr_init(attr);
  for (const lock of [plain, configured]) {
    main.fills(lock, 0xff);
    main
      .pthread_rwlock_init(lock, lock === plain ? null : attr)
      .returns(0)
      .shows(lock === plain ? 'null' : 'defaults');
    main.repeats(3, () => {
      main.pthread_rwlock_trywrlock(lock).returns(0);
      main.pthread_rwlock_tryrdlock(lock).returns('EBUSY');
      main.pthread_rwlock_unlock(lock);
    });
  }
});

scenario('rwlock-static-initializer', ({ main, thread, rwlock }) => {
  const lock = rwlock('lock');
  const other = thread('other');
  main.pthread_rwlock_trywrlock(lock).returns(0).shows('trywrlock');
  other.pthread_rwlock_tryrdlock(lock).returns('EBUSY');
  main.pthread_rwlock_unlock(lock);
  main.pthread_rwlock_destroy(lock).returns(0);
});

scenario('rwlock-use-uninitialized', ({ main, storage }) => {
  const lock = storage('pthread_rwlock_t', 'lock');
  main.pthread_rwlock_wrlock(lock).undefined().means('pthread_rwlock_wrlock() on a zero-filled lock');
});

scenario('rwlock-init-twice', ({ main, thread, rwlock }) => {
  const lock = rwlock('lock', {});
  const other = thread('other');
  main.pthread_rwlock_wrlock(lock);
  main.pthread_rwlock_init(lock, null).undefined().means('pthread_rwlock_init() on a write-locked lock');
  other
    .pthread_rwlock_trywrlock(lock)
    .observes('second writer')
    .means({ 0: 'a second writer can then take the lock', EBUSY: 'the lock stays held' });
});

scenario('rwlock-use-copy', ({ main, rwlock, storage }) => {
  const lock = rwlock('lock', {});
  const copy = storage('pthread_rwlock_t', 'copy');
  main.copies(copy, lock);
  main.pthread_rwlock_wrlock(lock);
  main
    .pthread_rwlock_trywrlock(copy)
    .undefined()
    .means('pthread_rwlock_trywrlock() on a copy, made before the original was locked,');
});

scenario('rwlock-destroy-unlocked', ({ main, rwlock }) => {
  const lock = rwlock('lock', {});
  main.pthread_rwlock_rdlock(lock);
  main.pthread_rwlock_unlock(lock);
  main.pthread_rwlock_destroy(lock).returns(0).shows('destroy');
  main.pthread_rwlock_init(lock, null).returns(0).shows('init');
  main.pthread_rwlock_trywrlock(lock).returns(0);
});

scenario('rwlock-destroy-locked', ({ main, rwlock }) => {
  const lock = rwlock('lock', {});
  main.pthread_rwlock_rdlock(lock);
  main.pthread_rwlock_destroy(lock).undefined().means('pthread_rwlock_destroy() on a read-locked lock');
});

scenario('rwlock-use-destroyed', ({ main, rwlock }) => {
  const lock = rwlock('lock', {});
  main.pthread_rwlock_destroy(lock);
  main.pthread_rwlock_rdlock(lock).undefined().means('pthread_rwlock_rdlock() on the destroyed lock');
});

scenario('rwlock-init-eagain', ({ main, storage }) => {
  const object = storage('pthread_rwlock_t', 'object');
  main.exhaust_lock_resources();
  main.pthread_rwlock_init(object, null).mayFail('EAGAIN');
});

scenario('rwlock-init-enomem', ({ main, storage }) => {
  const object = storage('pthread_rwlock_t', 'object');
  main.exhaust_memory();
  main.pthread_rwlock_init(object, null).mayFail('ENOMEM');
});
