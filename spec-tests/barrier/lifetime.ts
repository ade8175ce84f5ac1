import { scenario } from 'pthread-spec/scenario';

scenario('barrier-init-count', ({ main, thread, storage, not }) => {
  const [alone, b] = [storage('pthread_barrier_t', 'alone'), storage('pthread_barrier_t', 'b')];
  const attr = storage('pthread_barrierattr_t', 'attr');
  const other = thread('other');
  main.pthread_barrier_init(alone, null, 1);
  main.pthread_barrier_wait(alone).returns('PTHREAD_BARRIER_SERIAL_THREAD').shows('count 1');
  main.pthread_barrierattr_init(attr);
  main.fills(b, 0xff);
  main.pthread_barrier_init(b, attr, 2);
  const waiting = other.pthread_barrier_wait(b).returns(not('EINTR')).blocks().shows('count 2');
  main.pthread_barrier_wait(b).returns(not('EINTR'));
  waiting.returns();
});

scenario('barrier-use-uninitialized', ({ main, storage }) => {
  const b = storage('pthread_barrier_t', 'b');
  main.pthread_barrier_wait(b).undefined().means('pthread_barrier_wait() on a zero-filled barrier');
});

scenario('barrier-init-twice', ({ main, barrier }) => {
  const b = barrier('b', 2);
  main.pthread_barrier_init(b, null, 3).undefined().means('the second pthread_barrier_init()');
});

scenario('barrier-init-with-waiters', ({ main, thread, barrier, not }) => {
  const b = barrier('b', 2);
  const waiter = thread('waiter');
  const waiting = waiter.pthread_barrier_wait(b).returns(not('EINTR')).blocks();
  main.pthread_barrier_init(b, null, 1).undefined();
  waiting.observes('waiter').means("the waiting thread's pthread_barrier_wait()");
});

scenario('barrier-use-copy', ({ main, thread, barrier, storage, not }) => {
  const b = barrier('b', 2);
  const copy = storage('pthread_barrier_t', 'copy');
  const waiter = thread('waiter');
  main.copies(copy, b);
  waiter.pthread_barrier_wait(b).returns(not('EINTR')).blocks();
  main
    .pthread_barrier_wait(copy)
    .undefined()
    .means(
      'pthread_barrier_wait() on a copy of an idle barrier for two, while a thread waits at the original,',
    );
});

scenario('barrier-destroy-idle', ({ main, barrier }) => {
  const b = barrier('b', 2);
  main.pthread_barrier_destroy(b).returns(0).shows('destroy');
  main.pthread_barrier_init(b, null, 1).returns(0).shows('init');
  main.pthread_barrier_wait(b).returns('PTHREAD_BARRIER_SERIAL_THREAD');
});

scenario('barrier-destroy-after-wait', ({ main, thread, barrier, int, race, not }) => {
  const b = barrier('b', 3);
  const outcome = int('outcome', { initial: -1 });
  const threads = ['first', 'second', 'third'].map((name) => thread(name));
  race(threads, (t) => {
    const result = int(`${t.name}_result`);
    t.pthread_barrier_wait(b).returns(not('EINTR')).into(result);
    t.when(result, 'PTHREAD_BARRIER_SERIAL_THREAD', () => {
      t.pthread_barrier_destroy(b).returns(not('EINTR')).into(outcome);
      t.when(outcome, 0, () => t.fills(b, 0xff));
    });
  });
  main.reads(outcome).is(0, 'EBUSY').shows('all return; destroy by the serial thread').means({
    0: "the serial thread's pthread_barrier_destroy() succeeds, and the other threads return",
    EBUSY: "the serial thread's pthread_barrier_destroy() fails with EBUSY",
  });
});

scenario('barrier-destroy-with-waiters', ({ main, thread, barrier, not }) => {
  const b = barrier('b', 2);
  const waiter = thread('waiter');
  waiter.pthread_barrier_wait(b).returns(not('EINTR')).blocks();
  main.pthread_barrier_destroy(b).undefined();
});

scenario('barrier-use-destroyed', ({ main, barrier }) => {
  const b = barrier('b', 1);
  main.pthread_barrier_destroy(b);
  main
    .pthread_barrier_wait(b)
    .undefined()
    .means('pthread_barrier_wait() on a destroyed barrier with a count of 1');
});

scenario('barrier-init-eagain', ({ main, storage }) => {
  const object = storage('pthread_barrier_t', 'object');
  main.exhaust_lock_resources();
  main.pthread_barrier_init(object, null, 2).mayFail('EAGAIN');
});

scenario('barrier-init-enomem', ({ main, storage }) => {
  const object = storage('pthread_barrier_t', 'object');
  main.exhaust_memory();
  main.pthread_barrier_init(object, null, 2).mayFail('ENOMEM');
});

scenario('barrier-init-zero-count', ({ main, storage }) => {
  const b = storage('pthread_barrier_t', 'b');
  main.pthread_barrier_init(b, null, 0).returns('EINVAL');
});
