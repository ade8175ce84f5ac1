import { scenario } from 'pthread-spec/scenario';

scenario('create-runs-routine', ({ main, thread, int }) => {
  const worker = thread('worker');
  const turn = int('turn');
  main.pthread_create(worker, null, worker, null).returns(0).shows();
  const waiting = worker.wait_for(turn, 1).blocks();
  main.sets(turn, 1);
  waiting.returns();
});

scenario('create-passes-argument', ({ main, thread, storage }) => {
  const worker = thread('worker');
  const index = storage('int', 'loop_index');
  main.sets(index, 1);
  main.pthread_create(worker, null, worker, index);
  main.sets(index, 2);
  worker.reads(worker.arg).is(index);
  worker.points_to(worker.arg, 2).returns('nonzero').shows('sees the later value:').means({
    nonzero: "the new thread sees its creator's later change to the object",
    0: "the new thread misses its creator's later change to the object",
  });
});

scenario('create-null-attr', ({ main, thread, out }) => {
  const worker = thread('worker');
  main.pthread_create(worker, null, worker, null);
  worker.finishes(7);
  main.pthread_join(worker, out(7)).shows('joined with status');
});

scenario('create-attr-copied', ({ main, thread, storage, out }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  const worker = thread('worker');
  main.pthread_create(worker, attr, worker, null);
  main.pthread_attr_setdetachstate(attr, 'PTHREAD_CREATE_DETACHED');
  main.pthread_attr_destroy(attr);
  const joining = main.pthread_join(worker, out(7)).blocks();
  worker.finishes(7);
  joining.returns(0);
});

scenario('create-inherits-sigmask', ({ thread, storage }) => {
  const set = storage('sigset_t', 'set');
  const mask = storage('sigset_t', 'mask');
  const creator = thread('creator');
  creator.sigemptyset(set);
  creator.sigaddset(set, 'SIGUSR1');
  creator.pthread_sigmask('SIG_SETMASK', set, null);
  const worker = thread('worker', { by: creator });
  worker.pthread_sigmask('SIG_BLOCK', null, mask);
  worker.sigismember(mask, 'SIGUSR1').returns(1).shows('SIGUSR1 blocked:').means({
    1: 'the new thread blocks a signal that its creator blocks',
    0: 'the new thread does not block a signal that its creator blocks',
  });
  worker.sigismember(mask, 'SIGUSR2').returns(0).means({
    1: 'the new thread blocks a signal that its creator does not',
    0: "it has its creator's mask",
  });
});

scenario('create-no-pending-signals', ({ main, thread, storage }) => {
  const set = storage('sigset_t', 'set');
  main.sigemptyset(set);
  main.sigaddset(set, 'SIGUSR1');
  main.pthread_sigmask('SIG_BLOCK', set, null);
  main.pthread_kill(main, 'SIGUSR1');
  const worker = thread('worker');
  worker.sigpending(set);
  worker.sigismember(set, 'SIGUSR1').returns(0).shows('pending:').means({
    1: "sigpending() in the new thread shows its creator's pending signal",
    0: 'it shows none',
  });
  main.sigpending(set);
  main.sigismember(set, 'SIGUSR1').returns(1).means({
    0: 'sigpending() in the creator no longer shows its own pending signal',
    1: 'the signal stays pending there',
  });
});

scenario('create-inherits-fenv', ({ main, thread, onlyInC }) => {
  onlyInC('JavaScript has no floating-point environment');
  main.rounds_upward().returns(0);
  main.round_upward();
  const worker = thread('worker');
  worker
    .rounds_upward()
    .returns('nonzero')
    .shows('rounds upward:')
    .means({ 0: "the new thread lacks its creator's rounding mode", nonzero: 'it inherits that mode' });
});

scenario('create-fresh-locale-altstack', ({ main, thread, onlyInC }) => {
  onlyInC('JavaScript has no thread-local locale');
  main.set_locale_and_altstack();
  main.has_own_locale().returns('nonzero');
  const worker = thread('worker');
  worker
    .has_own_locale()
    .returns(0)
    .shows('own locale:')
    .means({ nonzero: 'the new thread has a thread-local locale', 0: 'it starts with the global one' });
});

scenario('create-fresh-altstack', ({ main, thread, onlyInC }) => {
  onlyInC('JavaScript has no signal stack');
  main.set_locale_and_altstack();
  main.has_altstack().returns('nonzero');
  const worker = thread('worker');
  worker
    .has_altstack()
    .returns(0)
    .shows('alternate stack:')
    .means({ nonzero: 'the new thread has an alternate signal stack', 0: 'it starts with none' });
});

scenario('create-cpu-clock-zero', ({ main, thread, storage, int, atLeast }) => {
  const id = storage('clockid_t', 'clock_id');
  const bound = int('new_clock_plus_50');
  const worker = thread('worker');
  main.burn_cpu(100);
  // A clock that was inherited would not be far behind the creator's.
  main.does(() => {
    main.pthread_create(worker, null, worker, null);
    main.pthread_getcpuclockid(worker, id);
    main.read_clock_ms(id).returns(atLeast(0)).into(bound).means("the new thread's CPU time");
    main.add(bound, 50);
    main
      .read_clock_ms('CLOCK_THREAD_CPUTIME_ID')
      .returns(atLeast(bound))
      .shows("creator's clock")
      .means("the lead of a busy creator's CPU time over the new thread's");
  });
});

scenario('create-failure-starts-nothing', ({ main, thread, storage, not, needs }) => {
  needs('TPS');
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  const worker = thread('worker');
  main.pthread_attr_setinheritsched(attr, 'PTHREAD_EXPLICIT_SCHED');
  main.pthread_attr_setschedpolicy(attr, 'SCHED_FIFO');
  main.pthread_attr_setschedparam(attr, 10);
  main.drop_privilege();
  main.pthread_create(worker, attr, worker, null).returns('EPERM', not(0)).shows();
  worker.arrives().blocks();
});

scenario('create-eagain', ({ main, thread }) => {
  main.allow_threads(1);
  thread('first');
  const second = thread('second');
  main.pthread_create(second, null, second, null).returns('EAGAIN');
});

scenario('create-eperm', ({ main, thread, storage }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  const worker = thread('worker');
  main.drop_privilege();
  main.pthread_attr_setinheritsched(attr, 'PTHREAD_EXPLICIT_SCHED');
  main.pthread_attr_setschedpolicy(attr, 'SCHED_FIFO');
  main.pthread_attr_setschedparam(attr, 10);
  main.pthread_create(worker, attr, worker, null).returns('EPERM');
});
