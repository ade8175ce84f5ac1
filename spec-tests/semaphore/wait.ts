import { scenario } from 'pthread-spec/scenario';

scenario('sem-wait-takes-unit', ({ main, thread, semaphore, out }) => {
  const s = semaphore('s', 2);
  const waiter = thread('waiter');
  waiter.sem_wait(s).returns(0);
  main.sem_getvalue(s, out(1));
  waiter.sem_wait(s).returns(0);
  const waiting = waiter.sem_wait(s).blocks().shows('at zero');
  main.sem_post(s);
  waiting.returns(0).shows('after post');
  main.sem_trywait(s).returns('EAGAIN');
});

scenario('sem-wait-excludes', ({ main, thread, semaphore, int, race }) => {
  const s = semaphore('s', 1);
  const counter = int('counter');
  race([thread('a'), thread('b'), thread('c')], (each) =>
    each.repeats(50, () => {
      each.sem_wait(s);
      each.slow_increment(counter);
      each.sem_post(s);
    }),
  );
  main
    .reads(counter)
    .is(150)
    .shows('of 150 increments, kept')
    .means('the number of increments kept, of 150 made between sem_wait() and sem_post(),');
});

scenario('sem-wait-not-returned-at-exit', ({ main, thread, semaphore }) => {
  const s = semaphore('s', 1);
  const holder = thread('holder');
  holder.sem_wait(s);
  holder.finishes();
  main.pthread_join(holder, null);
  main.sem_trywait(s).returns('EAGAIN').shows('trywait');
});

scenario('sem-trywait-eagain', ({ main, semaphore, out }) => {
  const s = semaphore('s', 0);
  main.sem_trywait(s).returns('EAGAIN').shows();
  main.sem_post(s);
  main.sem_getvalue(s, out(1));
  main.sem_post(s);
  main.sem_trywait(s).returns(0);
  main.sem_getvalue(s, out(1));
});

scenario('sem-wait-eintr', ({ main, thread, routine, semaphore }) => {
  const s = semaphore('s', 0);
  const waiter = thread('waiter');
  main.handle_signal('SIGUSR1', routine('handler'), 0);
  const waiting = waiter.sem_wait(s).blocks();
  main.pthread_kill(waiter, 'SIGUSR1');
  waiting.returns('EINTR').shows();
  main.sem_post(s);
  main.sem_trywait(s).returns(0);
});

scenario('sem-wait-restarts', ({ main, thread, routine, semaphore }) => {
  const s = semaphore('s', 0);
  const handler = routine('handler');
  const waiter = thread('waiter');
  main.handle_signal('SIGUSR1', handler, 'SA_RESTART');
  const waiting = waiter.sem_wait(s).blocks().means({ 0: 'the wait resumes' });
  main.pthread_kill(waiter, 'SIGUSR1');
  waiting.stillBlocks().shows();
  main.ran(handler);
  main.sem_post(s);
  waiting.returns(0);
});

scenario('sem-wait-cancellation-point', ({ main, thread, semaphore }) => {
  const s = semaphore('s', 0);
  const waiter = thread('waiter');
  const waiting = waiter.sem_wait(s).blocks();
  main.pthread_cancel(waiter);
  waiting.observes().means({
    ends: 'the thread that is blocked in sem_wait() is canceled',
    blocks: 'the thread stays blocked in sem_wait()',
  });
});

scenario('sem-wait-canceled-takes-nothing', ({ main, thread, semaphore, int, out }) => {
  const s = semaphore('s', 0);
  const taken = int('taken');
  const waiter = thread('waiter');
  const waiting = waiter
    .does(() => {
      waiter.sem_wait(s);
      // The wait may also return normally. The unit was then rightly taken, and main puts it back.
      waiter.add(taken, 1);
      waiter.pthread_testcancel();
    })
    .blocks();
  main.does(() => {
    main.pthread_cancel(waiter);
    main.sem_post(s);
  });
  waiting.ends();
  main.when(taken, 1, () => main.sem_post(s));
  main
    .sem_getvalue(s, out(1))
    .shows('value')
    .means('sem_getvalue(), after one post and a canceled sem_wait(),');
});

scenario('sem-wait-edeadlk', ({ main, semaphore }) => {
  const s = semaphore('s', 0);
  main.sem_wait(s).mayFail('EDEADLK', 'blocks').means('sem_wait() on a semaphore that nothing will post');
});

scenario('sem-wait-invalid', ({ main, semaphore }) => {
  const s = semaphore('s', 1);
  main.sem_destroy(s);
  main
    .sem_wait(s)
    .undefined('sem-use-destroyed')
    .means('sem_wait() on a semaphore destroyed with the value 1');
});

scenario('sem-getvalue-reads', ({ main, semaphore, out }) => {
  const s = semaphore('s', 2);
  main.sem_getvalue(s, out(2)).returns(0);
  main.sem_getvalue(s, out(2)).shows('value');
  main.sem_post(s);
  main.sem_getvalue(s, out(3)).shows('after a post');
});

scenario('sem-getvalue-with-waiters', ({ main, thread, semaphore, out }) => {
  const s = semaphore('s', 0);
  thread('a').sem_wait(s).blocks();
  thread('b').sem_wait(s).blocks();
  // The standard counts waiting processes, and both waiters are in one.
  main
    .sem_getvalue(s, out(0, -1, -2))
    .shows('with two waiters, value')
    .means('sem_getvalue(), with two threads of one process blocked,');
});

scenario('sem-getvalue-invalid', ({ main, semaphore, storage }) => {
  const s = semaphore('s', 1);
  main.sem_destroy(s);
  main.sem_getvalue(s, storage('int', 'value')).undefined('sem-use-destroyed');
});
