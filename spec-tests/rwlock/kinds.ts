import { scenario } from 'pthread-spec/scenario';

scenario('rwlockattr-kind-stored', ({ main, storage, out }) => {
  const attr = storage('pthread_rwlockattr_t', 'attr');
  main.fills(attr, 0xff);
  main.pthread_rwlockattr_init(attr);
  main.pthread_rwlockattr_getkind_np(attr, out('PTHREAD_RWLOCK_PREFER_READER_NP')).shows('default');
  for (const kind of [
    'PTHREAD_RWLOCK_PREFER_WRITER_NP',
    'PTHREAD_RWLOCK_PREFER_WRITER_NONRECURSIVE_NP',
    'PTHREAD_RWLOCK_PREFER_READER_NP',
  ] as const) {
    for (const pshared of ['PTHREAD_PROCESS_SHARED', 'PTHREAD_PROCESS_PRIVATE'] as const) {
      main.pthread_rwlockattr_setpshared(attr, pshared);
      main.pthread_rwlockattr_setkind_np(attr, kind);
      main.pthread_rwlockattr_getpshared(attr, out(pshared));
      main.pthread_rwlockattr_setpshared(attr, pshared);
      main.pthread_rwlockattr_getkind_np(attr, out(kind));
      main.pthread_rwlockattr_setpshared(
        attr,
        pshared === 'PTHREAD_PROCESS_SHARED' ? 'PTHREAD_PROCESS_PRIVATE' : 'PTHREAD_PROCESS_SHARED',
      );
      main.pthread_rwlockattr_getkind_np(attr, out(kind));
    }
  }
  const other = storage('pthread_rwlockattr_t', 'other');
  main.pthread_rwlockattr_init(other);
  for (const [reused, kept] of [
    [attr, other],
    [other, attr],
  ] as const) {
    main.pthread_rwlockattr_setkind_np(kept, 'PTHREAD_RWLOCK_PREFER_WRITER_NONRECURSIVE_NP');
    main.pthread_rwlockattr_destroy(reused);
    main.pthread_rwlockattr_init(reused);
    main.pthread_rwlockattr_getkind_np(reused, out('PTHREAD_RWLOCK_PREFER_READER_NP'));
    main
      .pthread_rwlockattr_getkind_np(kept, out('PTHREAD_RWLOCK_PREFER_WRITER_NONRECURSIVE_NP'))
      .means('the kind in an attributes object, after another is destroyed and reused,');
  }
});

scenario('rwlock-kind-prefer-reader', ({ main, thread, storage }) => {
  const attr = storage('pthread_rwlockattr_t', 'attr');
  const lock = storage('pthread_rwlock_t', 'lock');
  main.pthread_rwlockattr_init(attr);
  main.pthread_rwlockattr_setkind_np(attr, 'PTHREAD_RWLOCK_PREFER_READER_NP');
  main.pthread_rwlock_init(lock, attr);
  // The lock keeps the kind that it was made with.
  main.pthread_rwlockattr_setkind_np(attr, 'PTHREAD_RWLOCK_PREFER_WRITER_NONRECURSIVE_NP');
  const [writer, reader] = [thread('writer'), thread('reader')];
  main.pthread_rwlock_wrlock(lock);
  const writing = writer.pthread_rwlock_wrlock(lock).blocks();
  const reading = reader.pthread_rwlock_rdlock(lock).blocks();
  main.pthread_rwlock_unlock(lock);
  reading.returns(0).shows('waiting reader');
  writing.stillBlocks();
  main.pthread_rwlock_rdlock(lock).returns(0).shows('new reader');
});

scenario('rwlock-kind-prefer-writer', ({ main, thread, storage }) => {
  const attr = storage('pthread_rwlockattr_t', 'attr');
  const lock = storage('pthread_rwlock_t', 'lock');
  main.pthread_rwlockattr_init(attr);
  main.pthread_rwlockattr_setkind_np(attr, 'PTHREAD_RWLOCK_PREFER_WRITER_NP');
  main.pthread_rwlock_init(lock, attr);
  const [writer, reader] = [thread('writer'), thread('reader')];
  main.pthread_rwlock_rdlock(lock);
  const writing = writer.pthread_rwlock_wrlock(lock).blocks();
  reader.pthread_rwlock_rdlock(lock).returns(0).shows('new reader');
  main.pthread_rwlock_unlock(lock);
  writing.stillBlocks().shows('writer');
});

scenario('rwlock-kind-writer-handover', ({ main, thread, storage }) => {
  const attr = storage('pthread_rwlockattr_t', 'attr');
  const lock = storage('pthread_rwlock_t', 'lock');
  const [writer, reader] = [thread('writer'), thread('reader')];
  main.pthread_rwlockattr_init(attr);
  for (const kind of [
    'PTHREAD_RWLOCK_PREFER_WRITER_NP',
    'PTHREAD_RWLOCK_PREFER_WRITER_NONRECURSIVE_NP',
  ] as const) {
    main.pthread_rwlockattr_setkind_np(attr, kind);
    main.pthread_rwlock_init(lock, attr);
    // The lock keeps the kind that it was made with.
    main.pthread_rwlockattr_setkind_np(attr, 'PTHREAD_RWLOCK_PREFER_READER_NP');
    main.pthread_rwlock_wrlock(lock);
    const reading = reader.pthread_rwlock_rdlock(lock).blocks();
    const writing = writer.pthread_rwlock_wrlock(lock).blocks();
    main.pthread_rwlock_unlock(lock);
    writing.returns(0);
    reading.stillBlocks();
    if (kind === 'PTHREAD_RWLOCK_PREFER_WRITER_NP') reading.shows('reader');
    writer.pthread_rwlock_unlock(lock);
    reading.returns(0);
    reader.pthread_rwlock_unlock(lock);
    main.pthread_rwlock_destroy(lock);
  }
});

scenario('rwlock-kind-prefer-writer-nonrecursive', ({ main, thread, rwlock, each, rwlockCalls }) => {
  const { take } = each(rwlockCalls({ writes: false, waits: true }));
  const lock = rwlock('lock', { kind: 'PTHREAD_RWLOCK_PREFER_WRITER_NONRECURSIVE_NP' });
  const [writer, reader] = [thread('writer'), thread('reader')];
  main.pthread_rwlock_rdlock(lock);
  const writing = writer.pthread_rwlock_wrlock(lock).blocks();
  reader.pthread_rwlock_tryrdlock(lock).returns('EBUSY');
  const reading = take(reader, lock).blocks().shows('new reader');
  main.pthread_rwlock_unlock(lock);
  writing.returns(0).shows('writer');
  writer.pthread_rwlock_unlock(lock);
  reading.returns(0);
});

scenario('rwlock-kind-nonrecursive-deadlock', ({ main, thread, storage }) => {
  const attr = storage('pthread_rwlockattr_t', 'attr');
  const lock = storage('pthread_rwlock_t', 'lock');
  main.pthread_rwlockattr_init(attr);
  main.pthread_rwlockattr_setkind_np(attr, 'PTHREAD_RWLOCK_PREFER_WRITER_NONRECURSIVE_NP');
  main.pthread_rwlock_init(lock, attr);
  const writer = thread('writer');
  main.pthread_rwlock_rdlock(lock);
  const writing = writer.pthread_rwlock_wrlock(lock).blocks();
  main.pthread_rwlock_rdlock(lock).blocks().shows('second read lock');
  writing.stillBlocks().shows('writer');
});

scenario('rwlockattr-setkind-invalid', ({ main, storage }) => {
  const attr = storage('pthread_rwlockattr_t', 'attr');
  main.pthread_rwlockattr_init(attr);
  main.pthread_rwlockattr_setkind_np(attr, 99).returns('EINVAL').shows();
  main.pthread_rwlockattr_setkind_np(attr, -1).returns('EINVAL');
});
