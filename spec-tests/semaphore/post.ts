import { scenario } from 'pthread-spec/scenario';

scenario('sem-post-increments', ({ main, semaphore, out }) => {
  const s = semaphore('s', 1);
  main.sem_post(s).returns(0);
  main.sem_post(s).returns(0);
  main.sem_getvalue(s, out(3)).shows('value');
  main.repeats(3, () => main.sem_wait(s));
});

scenario('sem-post-wakes-one', ({ main, thread, semaphore, returned }) => {
  const s = semaphore('s', 0);
  const waits = [thread('a'), thread('b'), thread('c')].map((each) => each.sem_wait(s).blocks());
  main.sem_post(s).returns(0);
  returned(...waits)
    .is(1)
    .shows('woken:');
  main.sem_trywait(s).returns('EAGAIN');
  main.repeats(2, () => main.sem_post(s));
  for (const waiting of waits) waiting.returns(0);
});

scenario('sem-post-hands-over', ({ main, thread, semaphore }) => {
  const s = semaphore('s', 0);
  // One processor and a higher priority keep the waiter from running between the poster's two calls.
  main.use_one_processor();
  const waiting = thread('waiter').sem_wait(s).blocks();
  const poster = thread('poster', { priority: 1 });
  poster.does(() => {
    poster.sem_post(s);
    poster
      .sem_trywait(s)
      .returns('EAGAIN')
      .shows('trywait')
      .means('a sem_trywait() right after the post, before the waiter has run,');
  });
  waiting.returns(0);
});

scenario('sem-post-any-thread', ({ main, thread, semaphore }) => {
  const s = semaphore('s', 1);
  main.sem_wait(s);
  thread('stranger').sem_post(s).returns(0).shows();
  main.sem_trywait(s).returns(0);
});

scenario('sem-post-priority-order', ({ main, thread, semaphore }) => {
  const s = semaphore('s', 0);
  const low = thread('low', { priority: 1 }).sem_wait(s).blocks();
  const early = thread('early', { priority: 2 }).sem_wait(s).blocks();
  const late = thread('late', { priority: 2 }).sem_wait(s).blocks();
  main.sem_post(s);
  early.returns(0).shows('highest and earliest');
  main.sem_post(s);
  late.returns(0);
  low.stillBlocks().shows('lowest');
});

scenario('sem-post-priority-changed', ({ main, thread, semaphore, returned }) => {
  const s = semaphore('s', 0);
  const [steady, raised] = [thread('steady', { priority: 2 }), thread('raised', { priority: 1 })];
  const first = steady.sem_wait(s).blocks();
  const second = raised.sem_wait(s).blocks();
  main.pthread_setschedprio(raised, 3);
  main.sem_post(s);
  returned(first, second).is(1);
  returned(second).is(1).shows('raised waiter woken:').means({
    0: 'sem_post() passes over a waiter that was raised to the highest priority',
    1: 'this waiter wakes',
  });
});

scenario('sem-post-order-unspecified', ({ main, thread, semaphore, returned }) => {
  const s = semaphore('s', 0);
  const first = thread('first').sem_wait(s).blocks();
  const second = thread('second').sem_wait(s).blocks();
  main.sem_post(s);
  returned(first, second).is(1);
  first.observes('longest waiter').means({
    0: 'sem_post() wakes the one of two threads that has waited longer',
    blocks: 'sem_post() wakes the one of two threads that came later',
  });
});

scenario('sem-post-signal-safe', ({ main, thread, routine, semaphore }) => {
  const [s, idle] = [semaphore('s', 0), semaphore('idle', 0)];
  const handler = routine('handler', (self) => self.sem_post(s));
  const interrupted = thread('interrupted');
  main.handle_signal('SIGUSR1', handler, 'SA_RESTART');
  interrupted.sem_wait(idle).blocks();
  const waiting = thread('waiter').sem_wait(s).blocks();
  main.pthread_kill(interrupted, 'SIGUSR1');
  waiting.returns(0).shows('waiter');
});

scenario('sem-post-eoverflow', ({ main, storage, out }) => {
  const s = storage('sem_t', 's');
  main.sem_init(s, 0, 'SEM_VALUE_MAX - 1');
  main.sem_post(s).returns(0);
  main.sem_post(s).returns('EOVERFLOW').shows();
  main.sem_getvalue(s, out('SEM_VALUE_MAX'));
});

scenario('sem-post-invalid', ({ main, semaphore }) => {
  const s = semaphore('s', 0);
  main.sem_destroy(s);
  main.sem_post(s).undefined('sem-use-destroyed');
});
