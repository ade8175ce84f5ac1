import { scenario } from 'pthread-spec/scenario';

scenario('name-set-get', ({ main, thread, buffer }) => {
  const name = buffer('name', 16);
  const worker = thread('worker');
  main.fills(name, 0x55);
  main.pthread_setname_np(worker, 'fifteen-letters');
  worker.pthread_getname_np(worker, name, 16).returns(0).shows();
  worker
    .strcmp(name, 'fifteen-letters')
    .returns(0)
    .means({ 0: 'it gives that name', else: 'pthread_getname_np() does not give the name that was set' });
});

scenario('name-per-thread', ({ main, thread, buffer }) => {
  const name = buffer('name', 16);
  const worker = thread('worker');
  worker.pthread_setname_np(worker, 'worker');
  main.pthread_setname_np(main, 'boss');
  main.pthread_getname_np(worker, name, 16);
  main.strcmp(name, 'worker').returns(0).shows('strcmp with its own name:').means({
    0: 'it keeps its name',
    else: "another thread's name changes when pthread_setname_np() renames the initial thread",
  });
});

scenario('name-inherited', ({ thread, buffer }) => {
  const name = buffer('name', 16);
  const creator = thread('creator');
  creator.pthread_setname_np(creator, 'pool');
  const worker = thread('worker', { by: creator });
  worker.pthread_getname_np(worker, name, 16);
  worker.strcmp(name, 'pool').returns(0).shows("strcmp with the creator's name:").means({
    0: 'it gives that name',
    else: "pthread_getname_np() in a new thread does not give its creator's name",
  });
});

scenario('name-too-long', ({ main, buffer }) => {
  const name = buffer('name', 16);
  main.pthread_setname_np(main, 'short');
  main.pthread_setname_np(main, 'sixteen-letters!').returns('ERANGE').shows();
  main.pthread_getname_np(main, name, 16);
  main
    .strcmp(name, 'short')
    .returns(0)
    .means({ 0: 'the old name stays', else: 'the name changes although pthread_setname_np() failed' });
});

scenario('name-buffer-too-small', ({ main, buffer }) => {
  const name = buffer('name', 16);
  main.pthread_setname_np(main, 'fifteen-letters');
  main.pthread_getname_np(main, name, 15).returns('ERANGE');
});

scenario('tryjoin-terminated', ({ main, thread, out }) => {
  const worker = thread('worker');
  worker.finishes(7);
  main.pthread_tryjoin_np(worker, out(7)).shows('joined with status');
});

scenario('tryjoin-ebusy', ({ main, thread, out }) => {
  const worker = thread('worker');
  main.pthread_tryjoin_np(worker, null).returns('EBUSY').shows();
  worker.finishes(7);
  main.pthread_join(worker, out(7));
});

scenario('timedjoin-waits', ({ main, thread, far, out }) => {
  const worker = thread('worker');
  const joining = main.pthread_timedjoin_np(worker, out(7), far()).blocks();
  worker.finishes(7);
  joining.returns(0);
});

scenario('timedjoin-etimedout', ({ main, thread, soon, out }) => {
  const deadline = soon();
  const worker = thread('worker');
  main.pthread_timedjoin_np(worker, null, deadline).returns('ETIMEDOUT').shows();
  main.isPast(deadline);
  worker.finishes(7);
  main.pthread_join(worker, out(7));
});

scenario('timedjoin-no-eintr', ({ main, thread, routine, far }) => {
  const handler = routine('handler');
  main.handle_signal('SIGUSR1', handler, 0);
  const worker = thread('worker');
  const joiner = thread('joiner');
  const joining = joiner.pthread_timedjoin_np(worker, null, far()).blocks();
  main.pthread_kill(joiner, 'SIGUSR1');
  joining.stillBlocks();
  main.ran(handler.on(joiner));
  worker.finishes();
  joining.returns(0).shows();
});

scenario('timedjoin-einval', ({ main, thread, farWithNanoseconds }) => {
  const worker = thread('worker');
  main
    .pthread_timedjoin_np(worker, null, farWithNanoseconds(1_000_000_001))
    .returns('EINVAL')
    .means('pthread_timedjoin_np() on a running thread, with too large a tv_nsec,');
});

scenario('clockjoin-uses-clock', ({ main, thread, soon, far, out }) => {
  const deadline = soon('CLOCK_MONOTONIC');
  const worker = thread('worker');
  main.pthread_clockjoin_np(worker, null, 'CLOCK_MONOTONIC', deadline).returns('ETIMEDOUT').shows();
  main.isPast(deadline);
  const joining = main
    .pthread_clockjoin_np(worker, out(7), 'CLOCK_MONOTONIC', far('CLOCK_MONOTONIC'))
    .blocks();
  worker.finishes(7);
  joining.returns(0);
});

scenario('clockjoin-einval-clock', ({ main, thread, far }) => {
  const worker = thread('worker');
  main.pthread_clockjoin_np(worker, null, 'CLOCK_PROCESS_CPUTIME_ID', far()).returns('EINVAL');
});
