import { scenario } from 'pthread-spec/scenario';

scenario('rwlock-rdlock-shared', ({ main, thread, rwlock }) => {
  const lock = rwlock('lock');
  const [first, second] = [thread('first'), thread('second')];
  main.pthread_rwlock_wrlock(lock);
  const reading = first.pthread_rwlock_rdlock(lock).blocks().shows('behind a writer');
  main.pthread_rwlock_unlock(lock);
  reading.returns(0);
  main.pthread_rwlock_trywrlock(lock).returns('EBUSY');
  second.pthread_rwlock_rdlock(lock).returns(0).shows('beside a reader');
});

scenario('rwlock-rdlock-recursive', ({ main, thread, rwlock }) => {
  const lock = rwlock('lock');
  const writer = thread('writer');
  main.pthread_rwlock_rdlock(lock);
  main.pthread_rwlock_rdlock(lock).returns(0).shows('second read lock');
  main.pthread_rwlock_unlock(lock);
  writer.pthread_rwlock_trywrlock(lock).returns('EBUSY');
  main.pthread_rwlock_unlock(lock);
  writer.pthread_rwlock_trywrlock(lock).returns(0);
});

scenario('rwlock-rdlock-writer-waiting', ({ main, thread, rwlock }) => {
  const lock = rwlock('lock');
  const [writer, reader] = [thread('writer'), thread('reader')];
  main.pthread_rwlock_rdlock(lock);
  writer.pthread_rwlock_wrlock(lock).blocks();
  reader.pthread_rwlock_rdlock(lock).returns(0, 'blocks').shows('new reader').means({
    0: "with default attributes, a new reader's pthread_rwlock_rdlock() succeeds ahead of the waiting writer",
    blocks:
      "with default attributes, a new reader's pthread_rwlock_rdlock() blocks behind the waiting writer",
  });
});

scenario('rwlock-rdlock-recursive-writer-waiting', ({ main, thread, rwlock }) => {
  const lock = rwlock('lock');
  const writer = thread('writer');
  main.pthread_rwlock_rdlock(lock);
  writer.pthread_rwlock_wrlock(lock).blocks();
  main
    .pthread_rwlock_rdlock(lock)
    .returns(0, 'blocks')
    .shows('second read lock')
    .means('with default attributes and a writer waiting, the second pthread_rwlock_rdlock()');
});

scenario('rwlock-rdlock-realtime-yields', ({ thread, rwlock }) => {
  const lock = rwlock('lock');
  const holder = thread('holder', { priority: 10 });
  const writer = thread('writer', { priority: 20 });
  const equal = thread('equal', { priority: 20 });
  const lower = thread('lower', { priority: 15 });
  holder.pthread_rwlock_rdlock(lock);
  const writing = writer.pthread_rwlock_wrlock(lock).blocks();
  lower
    .pthread_rwlock_tryrdlock(lock)
    .returns('EBUSY')
    .shows('lower')
    .means('pthread_rwlock_tryrdlock() by a reader of lower priority than the waiting writer');
  const reading = equal
    .pthread_rwlock_rdlock(lock)
    .blocks()
    .shows('equal')
    .means("pthread_rwlock_rdlock() by a reader of the waiting writer's priority");
  holder.pthread_rwlock_unlock(lock);
  writing.returns(0);
  writer.pthread_rwlock_unlock(lock);
  reading.returns(0);
});

scenario('rwlock-rdlock-realtime-passes', ({ thread, rwlock }) => {
  const lock = rwlock('lock');
  const holder = thread('holder', { priority: 10 });
  const writer = thread('writer', { priority: 20 });
  const higher = thread('higher', { priority: 30 });
  holder.pthread_rwlock_rdlock(lock);
  const writing = writer.pthread_rwlock_wrlock(lock).blocks();
  higher.pthread_rwlock_rdlock(lock).returns(0).shows('higher priority');
  holder.pthread_rwlock_rdlock(lock).returns(0).shows('second read lock');
  writing.stillBlocks();
});

scenario('rwlock-wait-no-eintr', ({ main, thread, routine, rwlock, int, far }) => {
  const lock = rwlock('lock');
  const handled = int('handled');
  const handler = routine('handler', (r) => r.add(handled, 1));
  main.handle_signal('SIGUSR1', handler, 0);
  const waiter = thread('waiter');
  const calls = [
    () => waiter.pthread_rwlock_rdlock(lock),
    () => waiter.pthread_rwlock_wrlock(lock),
    () => waiter.pthread_rwlock_timedrdlock(lock, far()),
    () => waiter.pthread_rwlock_timedwrlock(lock, far()),
  ];
  for (const [index, call] of calls.entries()) {
    main.pthread_rwlock_wrlock(lock);
    const waiting = call().blocks();
    main.pthread_kill(waiter, 'SIGUSR1');
    main.wait_for(handled, index + 1);
    waiting.stillBlocks();
    if (index === 0) waiting.shows('after the handler');
    main.pthread_rwlock_unlock(lock);
    waiting.returns(0);
    waiter.pthread_rwlock_unlock(lock);
  }
});

scenario('rwlock-wait-cancellation', ({ main, thread, routine, rwlock, int, far, returned }) => {
  const lock = rwlock('lock');
  const canceled = int('canceled');
  const count = routine('count', (r) => r.add(canceled, 1));
  const [reader, writer] = [thread('reader'), thread('writer')];
  const [timedReader, timedWriter] = [thread('timed_reader'), thread('timed_writer')];
  const threads = [reader, writer, timedReader, timedWriter];
  main.pthread_rwlock_wrlock(lock);
  for (const t of threads) t.pthread_cleanup_push(count, null);
  const waits = [
    reader.pthread_rwlock_rdlock(lock).blocks(),
    writer.pthread_rwlock_wrlock(lock).blocks(),
    timedReader.pthread_rwlock_timedrdlock(lock, far()).blocks(),
    timedWriter.pthread_rwlock_timedwrlock(lock, far()).blocks(),
  ];
  for (const t of threads) main.pthread_cancel(t);
  returned(...waits).is(0);
  main.reads(canceled).is(0, 1, 2, 3, 4).shows('of four waiters, canceled').means({
    0: 'pthread_rwlock_rdlock(), pthread_rwlock_wrlock() and their timed forms keep waiting when canceled',
    1: '1 of the 4 calls acts on the request',
    2: '2 of the 4 calls act on the request',
    3: '3 of the 4 calls act on the request',
    4: 'pthread_rwlock_rdlock(), pthread_rwlock_wrlock() and their timed forms all act on the request',
    else: 'a cleanup handler runs more than once',
  });
});

scenario('rwlock-rdlock-too-many', ({ main, rwlock }) => {
  const lock = rwlock('lock');
  main.cap_read_locks(2);
  main.repeats(2, () => main.pthread_rwlock_rdlock(lock));
  main.pthread_rwlock_rdlock(lock).mayFail('EAGAIN').shows('rdlock').means({
    0: 'the test could not reach the limit, so it could not provoke this error from pthread_rwlock_rdlock()',
  });
  main.pthread_rwlock_tryrdlock(lock).mayFail('EAGAIN').shows('tryrdlock').means({ 0: '' });
});

scenario('rwlock-tryrdlock-ebusy', ({ main, thread, rwlock }) => {
  const lock = rwlock('lock');
  const reader = thread('reader');
  main.pthread_rwlock_wrlock(lock);
  reader.pthread_rwlock_tryrdlock(lock).returns('EBUSY').shows('another thread');
  main.pthread_rwlock_tryrdlock(lock).returns('EBUSY').shows('the writer');
  main.pthread_rwlock_unlock(lock);
  main.pthread_rwlock_tryrdlock(lock).returns(0);
  reader.pthread_rwlock_trywrlock(lock).returns('EBUSY');
  reader.pthread_rwlock_tryrdlock(lock).returns(0).shows('beside a reader');
});

scenario('rwlock-rdlock-holding-write', ({ main, rwlock }) => {
  const lock = rwlock('lock');
  main.pthread_rwlock_wrlock(lock);
  main.pthread_rwlock_rdlock(lock).mayFail('EDEADLK', 'blocks');
});
