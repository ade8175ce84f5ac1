import { scenario } from 'pthread-spec/scenario';

scenario('barrierattr-init-defaults', ({ main, storage, out }) => {
  const attr = storage('pthread_barrierattr_t', 'attr');
  main.fills(attr, 0xff);
  main.pthread_barrierattr_init(attr);
  main.pthread_barrierattr_getpshared(attr, out('PTHREAD_PROCESS_PRIVATE'));
  main.pthread_barrierattr_setpshared(attr, 'PTHREAD_PROCESS_SHARED');
  main.pthread_barrierattr_destroy(attr);
  main.pthread_barrierattr_init(attr);
  main.pthread_barrierattr_getpshared(attr, out('PTHREAD_PROCESS_PRIVATE')).shows();
});

scenario('barrierattr-use-uninitialized', ({ main, storage }) => {
  const attr = storage('pthread_barrierattr_t', 'attr');
  main
    .pthread_barrierattr_setpshared(attr, 'PTHREAD_PROCESS_PRIVATE')
    .undefined()
    .means('pthread_barrierattr_setpshared() on a zero-filled object');
});

scenario('barrierattr-init-twice', ({ main, storage }) => {
  const attr = storage('pthread_barrierattr_t', 'attr');
  main.pthread_barrierattr_init(attr);
  main.pthread_barrierattr_init(attr).undefined().means('the second pthread_barrierattr_init()');
});

scenario('barrierattr-use-destroyed', ({ main, storage }) => {
  const attr = storage('pthread_barrierattr_t', 'attr');
  const object = storage('pthread_barrier_t', 'object');
  main.pthread_barrierattr_init(attr);
  main.pthread_barrierattr_destroy(attr);
  main
    .pthread_barrier_init(object, attr, 1)
    .undefined()
    .means('pthread_barrier_init() with the destroyed attributes object');
});

scenario('barrierattr-init-enomem', ({ main, storage }) => {
  const attr = storage('pthread_barrierattr_t', 'attr');
  main.exhaust_memory();
  main.pthread_barrierattr_init(attr).mayFail('ENOMEM');
});

scenario('barrierattr-pshared-stored', ({ main, storage, out }) => {
  const [attr, other] = [storage('pthread_barrierattr_t', 'attr'), storage('pthread_barrierattr_t', 'other')];
  const b = storage('pthread_barrier_t', 'b');
  main.pthread_barrierattr_init(attr);
  main.pthread_barrierattr_init(other);
  for (const value of ['PTHREAD_PROCESS_SHARED', 'PTHREAD_PROCESS_PRIVATE'] as const) {
    main.pthread_barrierattr_setpshared(attr, value);
    main.pthread_barrierattr_getpshared(attr, out(value)).shows();
    main.pthread_barrierattr_setpshared(attr, value);
    main.pthread_barrier_init(b, attr, 3);
    main.pthread_barrier_destroy(b);
    main.pthread_barrierattr_getpshared(attr, out(value));
    main
      .pthread_barrierattr_getpshared(other, out('PTHREAD_PROCESS_PRIVATE'))
      .means('the value in another attributes object');
  }
  // The oldest, the newest and the middle one of three are each destroyed and reused beside the others.
  const all = [attr, other, storage('pthread_barrierattr_t', 'third')] as const;
  main.pthread_barrierattr_init(all[2]);
  for (const reused of [attr, all[2], other]) {
    const rest = all.filter((a) => a !== reused);
    const restKeep = (value: 'PTHREAD_PROCESS_PRIVATE' | 'PTHREAD_PROCESS_SHARED') => {
      for (const a of rest)
        main
          .pthread_barrierattr_getpshared(a, out(value))
          .means('the value in an attributes object, after another is destroyed or reused,');
    };
    for (const a of all) main.pthread_barrierattr_setpshared(a, 'PTHREAD_PROCESS_SHARED');
    main.pthread_barrierattr_destroy(reused);
    restKeep('PTHREAD_PROCESS_SHARED');
    main.pthread_barrierattr_init(reused);
    main.pthread_barrierattr_getpshared(reused, out('PTHREAD_PROCESS_PRIVATE'));
    restKeep('PTHREAD_PROCESS_SHARED');
    for (const a of rest) main.pthread_barrierattr_setpshared(a, 'PTHREAD_PROCESS_PRIVATE');
    main.pthread_barrierattr_setpshared(reused, 'PTHREAD_PROCESS_SHARED');
    restKeep('PTHREAD_PROCESS_PRIVATE');
  }
});

scenario('barrierattr-setpshared-invalid', ({ main, storage }) => {
  const attr = storage('pthread_barrierattr_t', 'attr');
  main.pthread_barrierattr_init(attr);
  main.pthread_barrierattr_setpshared(attr, 99).mayFail('EINVAL');
});

scenario('barrierattr-later-changes', ({ main, process, storage, returned, out, not }) => {
  const attr = storage('pthread_barrierattr_t', 'attr');
  const b = storage('pthread_barrier_t', 'b', { shared: true });
  const child = process('child');
  main.pthread_barrierattr_init(attr);
  main.pthread_barrierattr_setpshared(attr, 'PTHREAD_PROCESS_SHARED');
  main.pthread_barrier_init(b, attr, 2);
  main.pthread_barrierattr_getpshared(attr, out('PTHREAD_PROCESS_SHARED'));
  main.pthread_barrierattr_setpshared(attr, 'PTHREAD_PROCESS_PRIVATE');
  main.pthread_barrierattr_destroy(attr);
  main.fills(attr, 0);
  main.pthread_barrierattr_init(attr);
  main.pthread_barrier_init(storage('pthread_barrier_t', 'later'), attr, 1);
  main.fork(child);
  const waiting = child.pthread_barrier_wait(b).returns(not('EINTR')).blocks();
  main.pthread_barrier_wait(b).returns(not('EINTR'));
  returned(waiting).is(1).shows('waiters released in the child').means({
    0: "another process's pthread_barrier_wait() stays blocked once the attributes object is changed and destroyed",
    1: 'the barrier releases it',
  });
});

scenario('barrier-process-shared', ({ main, process, barrier, int, race, not }) => {
  const b = barrier('b', 3, { pshared: true });
  const [serial, result] = [int('serial', { shared: true }), int('result', { local: true })];
  const [child, sibling] = [process('child'), process('sibling')];
  // Whatever the library remembers of this thread is stale in a child.
  main
    .pthread_barrier_wait(barrier('earlier', 1, { pshared: true }))
    .returns('PTHREAD_BARRIER_SERIAL_THREAD');
  main.fork(child);
  main.fork(sibling);
  const arrives = (t: typeof main) => {
    t.pthread_barrier_wait(b).returns(not('EINTR')).into(result);
    t.when(result, 'PTHREAD_BARRIER_SERIAL_THREAD', () => t.add(serial, 1));
  };
  const all = [main, child, sibling];
  for (const last of all) {
    const waits = all.filter((t) => t !== last).map((t) => t.does(() => arrives(t)).blocks());
    last.does(() => arrives(last));
    for (const waiting of waits) waiting.returns();
  }
  race(all, (t) => t.repeats(300, () => arrives(t)));
  main
    .reads(serial)
    .is(303)
    .shows('serial threads in 303 rounds')
    .means('the number of serial threads in 303 rounds among three processes');
  child.pthread_barrier_destroy(b).returns(0);
});

scenario('barrier-shared-other-mapping', ({ main, thread, storage, not, onlyInC }) => {
  onlyInC('JavaScript cannot map one piece of memory at two addresses.');
  const [first, second] = [storage('void *', 'first'), storage('void *', 'second')];
  const attr = storage('pthread_barrierattr_t', 'attr');
  const waiter = thread('waiter');
  main.map_page_twice(first, second);
  main.pthread_barrierattr_init(attr);
  main.pthread_barrierattr_setpshared(attr, 'PTHREAD_PROCESS_SHARED');
  main.pthread_barrier_init(first, attr, 2);
  for (const [early, late] of [
    [second, first],
    [first, second],
    [second, second],
  ] as const) {
    if (early === late) main.unmap_page(first);
    const waiting = waiter.pthread_barrier_wait(early).returns(not('EINTR')).blocks();
    main.pthread_barrier_wait(late).returns(not('EINTR'));
    waiting.returns();
  }
  main.pthread_barrier_destroy(second).returns(0).shows('destroy');
});

scenario('barrier-use-other-process', ({ main, process, storage }) => {
  const b = storage('pthread_barrier_t', 'b', { shared: true });
  const child = process('child');
  main.pthread_barrier_init(b, null, 1);
  main.fork(child);
  child
    .pthread_barrier_wait(b)
    .undefined()
    .means("a child process's pthread_barrier_wait(), with a count of 1,");
});
