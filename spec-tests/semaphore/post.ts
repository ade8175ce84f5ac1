import { scenario } from 'pthread-spec/scenario';

scenario(
  'sem-post-increments',
  ({ main, thread, semaphore, int, each, semaphoreKinds, race, out, atLeast }) => {
    const s = semaphore('s', 1, each(semaphoreKinds));
    const [value, limit] = [int('value', { initial: 3 }), int('limit')];
    main.sem_post(s).returns(0);
    main.sem_post(s).returns(0);
    main.sem_getvalue(s, out(3)).shows('value');
    race([thread('a'), thread('b')], 200, (t) => {
      t.repeats(100, () => t.sem_post(s));
      t.repeats(100, () => t.sem_trywait(s).returns(0));
    });
    const postUpTo = (last: number) =>
      main.until(value, last, () => {
        main.sem_post(s);
        main.add(value, 1);
        main.sem_getvalue(s, out(value)).means('sem_getvalue(), after one more post,');
      });
    postUpTo(32_767);
    main.sets(limit, 'SEM_VALUE_MAX');
    main.when(limit, atLeast(66_000), () => postUpTo(66_000));
    main.repeats(3, () => main.sem_wait(s));
  },
);

scenario(
  'sem-post-wakes-one',
  ({ main, thread, semaphore, crowd, returned, each, semaphoreWaits, semaphoreKinds }) => {
    const wait = each(semaphoreWaits);
    if (each({ '40 waiters': false, 'two threads that wake each other in turn': true })) {
      const [ping, pong, other] = [semaphore('ping', 0), semaphore('pong', 0), thread('other')];
      const answering = other
        .races(20_000, () => {
          wait(other, ping).shows();
          other.sem_post(pong);
        })
        .starts();
      main.races(20_000, () => {
        main.sem_post(ping);
        wait(main, pong);
      });
      answering.returns();
      return;
    }
    const s = semaphore('s', 0, each(semaphoreKinds));
    const waiters = crowd('waiters', 40, (t) => wait(t, s));
    returned(waiters).is(0);
    let posted = 0;
    for (const posts of [1, 1, 1, 2, 3, 1, 7, 1, 7, 1, 12, 1, 1, 1]) {
      main.repeats(posts, () => main.sem_post(s).returns(0));
      posted += posts;
      const woken = returned(waiters).is(posted);
      if (posted === 1) woken.shows('woken:');
      main.sem_trywait(s).returns('EAGAIN');
    }
  },
);

scenario('sem-post-wakes-other-process', ({ main, process, semaphore, each, race }) => {
  const kind = each({
    'a process-shared semaphore': { pshared: true },
    'a named semaphore': { named: true },
  });
  const [ping, pong] = [semaphore('ping', 1, kind), semaphore('pong', 0, kind)];
  const child = process('child');
  main.fork(child);
  race([main, child], 15_000, (t) => {
    t.sem_wait(t === main ? ping : pong);
    t.sem_post(t === main ? pong : ping);
  });
  child.sem_trywait(pong).returns('EAGAIN');
  child.sem_trywait(ping).returns(0).shows();
  main.sem_trywait(ping).returns('EAGAIN');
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

scenario('sem-post-any-thread', ({ main, thread, semaphore, each, semaphoreKinds }) => {
  const s = semaphore('s', 1, each(semaphoreKinds));
  const stranger = thread('stranger');
  main.sem_wait(s);
  stranger.sem_post(s).returns(0).shows();
  main.sem_trywait(s).returns(0);
  const waiting = main.sem_wait(s).blocks();
  stranger.sem_post(s).returns(0);
  waiting.returns(0);
});

scenario('sem-post-priority-order', ({ main, thread, semaphore, each, semaphoreKinds, far }) => {
  const s = semaphore('s', 0, each(semaphoreKinds));
  const policy = each(['SCHED_FIFO', 'SCHED_RR']);
  const waits = [1, 3, 2, 3, 4, 3, 1].map((priority, arrival) => {
    const t = thread(`waiter_${arrival}`, { priority });
    if (policy === 'SCHED_RR') main.pthread_setschedparam(t, policy, priority);
    return { priority, waiting: (arrival % 3 === 1 ? t.sem_timedwait(s, far()) : t.sem_wait(s)).blocks() };
  });
  // The sort keeps equals in their order.
  for (const { priority, waiting } of waits.sort((a, b) => b.priority - a.priority)) {
    main.sem_post(s);
    waiting.returns(0).means('the wait that has the highest priority and began first');
    if (priority === 4) waiting.shows('highest');
  }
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

scenario('sem-post-signal-safe', ({ main, thread, routine, semaphore, int, each, semaphoreKinds, out }) => {
  const s = semaphore('s', 0, each(semaphoreKinds));
  const handled = int('handled');
  const handler = routine('handler', (self) => {
    self.sem_post(s).means('sem_post() in a signal handler');
    self.sets(handled, 1);
  });
  main.handle_signal('SIGALRM', handler, 'SA_RESTART');
  // The signal lands anywhere in these calls on the same semaphore.
  main.races(2000, () => {
    main.sets(handled, 0);
    main.interrupt_soon();
    main.until(handled, 1, () => {
      main.repeats(2, () => main.sem_post(s));
      main.sem_wait(s);
      main.sem_trywait(s);
    });
    main.sem_getvalue(s, out(1)).means("sem_getvalue(), with only the handler's post left,");
    main.sem_wait(s);
  });
  const waiter = thread('waiter');
  for (const interrupted of [main, waiter]) {
    const waiting = waiter.sem_wait(s).blocks();
    main.pthread_kill(interrupted, 'SIGALRM');
    waiting.returns(0).shows('waiter');
  }
});

scenario('sem-post-eoverflow', ({ main, semaphore, each, semaphoreKinds, out }) => {
  const s = semaphore('s', 'SEM_VALUE_MAX - 1', each(semaphoreKinds));
  main.sem_post(s).returns(0);
  main.sem_post(s).returns('EOVERFLOW').shows();
  main.sem_post(s).returns('EOVERFLOW');
  main.sem_getvalue(s, out('SEM_VALUE_MAX'));
  main.sem_trywait(s).returns(0);
  main.sem_post(s).returns(0);
  main.sem_post(s).returns('EOVERFLOW');
});

scenario('sem-post-invalid', ({ main, semaphore }) => {
  const s = semaphore('s', 0);
  main.sem_destroy(s);
  main.sem_post(s).undefined('sem-use-destroyed');
});
