import { scenario } from 'pthread-spec/scenario';

scenario('rwlock-wrlock-exclusive', ({ main, thread, rwlock }) => {
  const lock = rwlock('lock');
  const [reader, writer] = [thread('reader'), thread('writer')];
  main.pthread_rwlock_rdlock(lock);
  reader.pthread_rwlock_rdlock(lock);
  const first = writer.pthread_rwlock_wrlock(lock).blocks().shows('behind readers');
  main.pthread_rwlock_unlock(lock);
  first.stillBlocks();
  reader.pthread_rwlock_unlock(lock);
  first.returns(0);
  const second = main.pthread_rwlock_wrlock(lock).blocks().shows('behind a writer');
  writer.pthread_rwlock_unlock(lock);
  second.returns(0);
  reader.pthread_rwlock_tryrdlock(lock).returns('EBUSY');
});

scenario('rwlock-trywrlock-ebusy', ({ main, thread, rwlock }) => {
  const lock = rwlock('lock');
  const other = thread('other');
  main.pthread_rwlock_rdlock(lock);
  other.pthread_rwlock_trywrlock(lock).returns('EBUSY');
  main.pthread_rwlock_trywrlock(lock).returns('EBUSY').shows('read-locked');
  main.pthread_rwlock_unlock(lock);
  main.pthread_rwlock_trywrlock(lock).returns(0).shows('free');
  other.pthread_rwlock_tryrdlock(lock).returns('EBUSY');
  other.pthread_rwlock_trywrlock(lock).returns('EBUSY');
  main.pthread_rwlock_trywrlock(lock).returns('EBUSY').shows('write-locked');
});

scenario('rwlock-wrlock-relock', ({ main, rwlock }) => {
  const lock = rwlock('lock');
  main.pthread_rwlock_wrlock(lock);
  main.pthread_rwlock_wrlock(lock).returns('EDEADLK', 'blocks');
});

scenario('rwlock-wrlock-upgrade', ({ main, rwlock }) => {
  const lock = rwlock('lock');
  main.pthread_rwlock_rdlock(lock);
  main.pthread_rwlock_wrlock(lock).returns('EDEADLK', 'blocks');
});
