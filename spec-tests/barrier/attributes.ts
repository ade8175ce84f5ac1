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
  const attr = storage('pthread_barrierattr_t', 'attr');
  main.pthread_barrierattr_init(attr);
  for (const value of ['PTHREAD_PROCESS_SHARED', 'PTHREAD_PROCESS_PRIVATE'] as const) {
    main.pthread_barrierattr_setpshared(attr, value);
    main.pthread_barrierattr_getpshared(attr, out(value)).shows();
  }
});

scenario('barrierattr-setpshared-invalid', ({ main, storage }) => {
  const attr = storage('pthread_barrierattr_t', 'attr');
  main.pthread_barrierattr_init(attr);
  main.pthread_barrierattr_setpshared(attr, 99).mayFail('EINVAL');
});

scenario('barrierattr-later-changes', ({ main, process, storage, returned, not }) => {
  const attr = storage('pthread_barrierattr_t', 'attr');
  const b = storage('pthread_barrier_t', 'b', { shared: true });
  const child = process('child');
  main.pthread_barrierattr_init(attr);
  main.pthread_barrierattr_setpshared(attr, 'PTHREAD_PROCESS_SHARED');
  main.pthread_barrier_init(b, attr, 2);
  main.pthread_barrierattr_setpshared(attr, 'PTHREAD_PROCESS_PRIVATE');
  main.pthread_barrierattr_destroy(attr);
  main.fork(child);
  const waiting = child.pthread_barrier_wait(b).returns(not('EINTR')).blocks();
  main.pthread_barrier_wait(b).returns(not('EINTR'));
  returned(waiting).is(1).shows('waiters released in the child').means({
    0: "another process's pthread_barrier_wait() stays blocked once the attributes object is changed and destroyed",
    1: 'the barrier releases it',
  });
});

scenario('barrier-process-shared', ({ main, process, barrier, not }) => {
  const b = barrier('b', 2, { pshared: true });
  const child = process('child');
  main.fork(child);
  const inChild = child.pthread_barrier_wait(b).returns(not('EINTR')).blocks().shows('child alone');
  main.pthread_barrier_wait(b).returns(not('EINTR'));
  inChild.returns();
  const inParent = main.pthread_barrier_wait(b).returns(not('EINTR')).blocks();
  child.pthread_barrier_wait(b).returns(not('EINTR'));
  inParent.returns();
});

scenario('barrier-shared-other-mapping', ({ main, thread, storage, returned, not, onlyInC }) => {
  onlyInC('JavaScript cannot map one piece of memory at two addresses.');
  const [first, second] = [storage('void *', 'first'), storage('void *', 'second')];
  const attr = storage('pthread_barrierattr_t', 'attr');
  const waiter = thread('waiter');
  main.map_page_twice(first, second);
  main.pthread_barrierattr_init(attr);
  main.pthread_barrierattr_setpshared(attr, 'PTHREAD_PROCESS_SHARED');
  main.pthread_barrier_init(first, attr, 2);
  const waiting = waiter.pthread_barrier_wait(second).returns(not('EINTR')).blocks();
  main.pthread_barrier_wait(first).returns(not('EINTR'));
  returned(waiting).is(1).shows('released').means({
    0: 'a pthread_barrier_wait() through the second mapping stays blocked',
    1: 'the barrier releases it',
  });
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
