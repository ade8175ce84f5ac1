import { scenario } from 'pthread-spec/scenario';

scenario('self-returns-id', ({ main, thread, storage }) => {
  const own = storage('pthread_t', 'own_id');
  const worker = thread('worker');
  worker.pthread_self().into(own);
  worker.pthread_equal(own, worker).returns('nonzero').shows();
  worker.pthread_equal(own, main).returns(0);
});

scenario('self-in-signal-handler', ({ main, thread, routine, storage, int }) => {
  const seen = storage('pthread_t', 'seen');
  const handled = int('handled');
  const handler = routine('handler', (r) => {
    r.pthread_self().into(seen);
    r.add(handled, 1);
  });
  main.handle_signal('SIGUSR1', handler, 0);
  const worker = thread('worker');
  main.pthread_kill(worker, 'SIGUSR1');
  main.wait_for(handled, 1);
  main.pthread_equal(seen, worker).returns('nonzero');
});

scenario('thread-id-unique', ({ main, thread }) => {
  const zombie = thread('zombie');
  zombie.finishes();
  const live = thread('live');
  main.pthread_equal(zombie, live).returns(0).shows('pthread_equal on a zombie and a new thread:');
  main.pthread_equal(zombie, main).returns(0);
  main.pthread_equal(live, main).returns(0);
});

scenario('thread-id-reuse', ({ main, thread, not }) => {
  const first = thread('first');
  first.finishes();
  main.pthread_join(first, null);
  const second = thread('second');
  // Compares the values, since pthread_equal() must not be given the old ID.
  main.reads(second.id).is(first, not(first)).shows('second has the ID:').means({
    first: 'the next pthread_create() reuses the ID of the joined thread',
    else: 'the next pthread_create() gives a different ID',
  });
});

scenario('thread-id-after-lifetime', ({ main, thread }) => {
  const worker = thread('worker');
  worker.finishes();
  main.pthread_join(worker, null);
  main
    .pthread_kill(worker, 0)
    .undefined()
    .means('pthread_kill() with signal 0 right after the join, on a thread with a default stack,');
});

scenario('equal-compares-ids', ({ main, thread, storage }) => {
  const copy = storage('pthread_t', 'copy');
  const worker = thread('worker');
  main.sets(copy, worker);
  main.pthread_equal(copy, worker).returns('nonzero').shows('same thread');
  main.pthread_equal(copy, main).returns(0).shows('different threads');
});

scenario('equal-null', ({ main, thread, storage }) => {
  const none = storage('pthread_t', 'none');
  const worker = thread('worker');
  main.sets(none, 'PTHREAD_NULL');
  main.pthread_equal(none, main).returns(0).shows();
  main.pthread_equal(worker, none).returns(0);
  main.pthread_equal(none, none).returns('nonzero');
});

scenario('equal-invalid-id', ({ main, thread }) => {
  const first = thread('first');
  first.finishes();
  main.pthread_join(first, null);
  const second = thread('second');
  main.pthread_equal(first, second).undefined().means({
    0: "pthread_equal() finds a joined thread's ID different from that of the next thread created",
    else: "pthread_equal() finds a joined thread's ID equal to that of the next thread created",
  });
});

scenario('cpuclock-measures-thread', ({ main, thread, storage, int, semaphore, atLeast }) => {
  const id = storage('clockid_t', 'clock_id');
  const before = int('before');
  const empty = semaphore('empty', 0);
  const worker = thread('worker');
  main.pthread_getcpuclockid(worker, id);
  worker.burn_cpu(30);
  worker.sem_wait(empty).blocks();
  main
    .read_clock_ms(id)
    .returns(atLeast(30))
    .into(before)
    .shows('ms:')
    .means("the time on a busy thread's clock");
  main.burn_cpu(30);
  main
    .read_clock_ms(id)
    .returns(before)
    .shows('while blocked, same as')
    .means({ before: 'it stands still', else: "a blocked thread's clock moves while another thread runs" });
});
