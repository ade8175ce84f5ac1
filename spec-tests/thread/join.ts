import { scenario } from 'pthread-spec/scenario';

scenario('join-waits', ({ main, thread }) => {
  const worker = thread('worker');
  const joining = main.pthread_join(worker, null).blocks();
  worker.finishes(7);
  joining.returns(0);
});

scenario('join-terminated', ({ main, thread, out }) => {
  const worker = thread('worker');
  worker.finishes(7);
  main.pthread_join(worker, out(7)).shows('joined with status');
});

scenario('join-after-destructors', ({ main, thread, routine, storage, int }) => {
  const key = storage('pthread_key_t', 'key');
  const gate = int('gate');
  const destructor = routine('destructor', (r) => r.wait_for(gate, 1));
  main.pthread_key_create(key, destructor);
  const worker = thread('worker');
  worker.pthread_setspecific(key, 1);
  const exiting = worker.pthread_exit(null).blocks();
  const joiner = thread('joiner');
  const joining = joiner.pthread_join(worker, null).blocks();
  main.sets(gate, 1);
  exiting.ends();
  joining.returns(0);
});

scenario('join-any-thread', ({ thread, out }) => {
  const parent = thread('parent');
  const child = thread('child', { by: parent });
  const joining = child.pthread_join(parent, out(7)).blocks();
  parent.finishes(7);
  joining.returns(0);
});

scenario('join-initial-thread', ({ main, thread, out }) => {
  const worker = thread('worker');
  const joining = worker.pthread_join(main, out(7)).blocks();
  main.pthread_exit(7);
  joining.returns(0);
});

scenario('join-canceled-status', ({ main, thread, storage, out, not }) => {
  const canceled = storage('void *', 'canceled');
  const worker = thread('worker');
  main.pthread_cancel(worker);
  worker.pthread_testcancel().ends();
  main.pthread_join(worker, out('PTHREAD_CANCELED')).shows();
  main.sets(canceled, 'PTHREAD_CANCELED');
  main.reads(canceled).is(not(null)).means('PTHREAD_CANCELED');
});

scenario('join-canceled-stays-joinable', ({ main, thread, out }) => {
  const worker = thread('worker');
  const joiner = thread('joiner');
  const joining = joiner
    .pthread_join(worker, null)
    .blocks()
    .means('pthread_join() in a thread that is sent a cancellation request');
  main.pthread_cancel(joiner);
  joining.ends();
  main.pthread_join(joiner, out('PTHREAD_CANCELED'));
  worker.finishes(7);
  main.pthread_join(worker, out(7));
});

scenario('join-pending-cancel', ({ main, thread }) => {
  const [zombie, joiner] = [thread('zombie'), thread('joiner')];
  zombie.finishes();
  main.pthread_cancel(joiner);
  joiner
    .pthread_join(zombie, null)
    .ends()
    .means('pthread_join() on a terminated thread, by a caller whose own cancellation is pending,');
});

scenario('join-no-eintr', ({ main, thread, routine }) => {
  const handler = routine('handler');
  main.handle_signal('SIGUSR1', handler, 0);
  const worker = thread('worker');
  const joiner = thread('joiner');
  const joining = joiner.pthread_join(worker, null).blocks();
  main.pthread_kill(joiner, 'SIGUSR1');
  joining.stillBlocks();
  main.ran(handler.on(joiner));
  worker.finishes();
  joining.returns(0).shows();
});

scenario('join-zombie-holds-resources', ({ main, thread }) => {
  main.allow_threads(1);
  const unjoined = thread('unjoined');
  unjoined.finishes();
  const next = thread('next');
  main.pthread_create(next, null, next, null).returns('EAGAIN', 0).means({
    EAGAIN:
      'with memory for one stack, pthread_create() fails with EAGAIN while a terminated thread is unjoined',
    0: 'with memory for one stack, pthread_create() succeeds while a terminated thread is unjoined',
  });
});

scenario('join-deadlock-cycle', ({ thread }) => {
  const first = thread('first');
  const second = thread('second');
  first.pthread_join(second, null).blocks();
  second
    .pthread_join(first, null)
    .mayFail('EDEADLK', 'blocks')
    .means('the pthread_join() that closes a cycle of two threads');
});

scenario('join-self', ({ thread }) => {
  const worker = thread('worker');
  worker.pthread_join(worker, null).undefined();
});

scenario('join-detached', ({ main, thread }) => {
  const worker = thread('worker');
  main.pthread_detach(worker);
  main
    .pthread_join(worker, null)
    .undefined()
    .means('pthread_join() on a detached thread that is still running');
});

scenario('join-twice', ({ main, thread }) => {
  const worker = thread('worker');
  worker.finishes();
  main.pthread_join(worker, null);
  main
    .pthread_join(worker, null)
    .undefined()
    .means('a second pthread_join() right after the first, on a thread with a default stack,');
});

scenario('join-concurrent', ({ main, thread }) => {
  const worker = thread('worker');
  const joiner = thread('joiner');
  joiner.pthread_join(worker, null).blocks();
  main
    .pthread_join(worker, null)
    .undefined()
    .means("while the target runs, the second thread's pthread_join()");
});

scenario('join-never-created', ({ main, storage }) => {
  const zeroed = storage('pthread_t', 'zeroed');
  main
    .pthread_join(zeroed, null)
    .undefined('thread-id-after-lifetime')
    .means('pthread_join() on a zeroed pthread_t');
});

scenario('join-c11-thread', ({ main, storage, out, onlyInC }) => {
  onlyInC('the reference has no <threads.h>');
  const c11 = storage('pthread_t', 'c11_thread');
  main.start_c11_thread(c11, 7);
  main.pthread_join(c11, out()).undefined().means({
    7: "the exit status is the thread's int, converted to a pointer",
    else: "the exit status is not the thread's int",
  });
});
