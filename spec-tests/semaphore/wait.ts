import { scenario } from 'pthread-spec/scenario';

scenario('sem-wait-takes-unit', ({ main, thread, semaphore, each, semaphoreKinds, out }) => {
  const s = semaphore('s', 2, each(semaphoreKinds));
  const waiter = thread('waiter');
  waiter.sem_wait(s).returns(0);
  main.sem_getvalue(s, out(1));
  waiter.sem_wait(s).returns(0);
  const waiting = waiter.sem_wait(s).blocks().shows('at zero');
  // A signal that is ignored interrupts nothing.
  main.pthread_kill(waiter, 'SIGCHLD');
  waiting.stillBlocks();
  main.sem_post(s);
  waiting.returns(0).shows('after post');
  main.sem_trywait(s).returns('EAGAIN');
  const again = waiter.sem_wait(s).blocks();
  main.repeats(3, () => main.sem_post(s));
  again.returns(0);
  main.sem_getvalue(s, out(2));
});

scenario('sem-wait-excludes', ({ main, thread, semaphore, int, race, each, semaphoreWaits, out }) => {
  const wait = each(semaphoreWaits);
  const stations = [0, 1, 2].map((n) => ({ s: semaphore(`s${n}`, 1), inside: int(`inside${n}`) }));
  const [a, b] = [thread('a'), thread('b')];
  const enter = (t: typeof a, { s, inside }: (typeof stations)[0]) => {
    wait(t, s);
    t.add(inside, 1);
    t.reads(inside).is(1).means('the number of threads between a wait and its sem_post()');
  };
  const leave = (t: typeof a, { s, inside }: (typeof stations)[0]) => {
    t.add(inside, -1);
    t.sem_post(s);
  };
  const at = (n: number) => stations[n % 3] as (typeof stations)[0];
  race([a, b], 20_000, (t) => {
    enter(t, at(0));
    leave(t, at(0));
  });
  // Hand over hand round a ring, so that most waits find the other thread ahead, even on one processor.
  enter(a, at(0));
  enter(b, at(1));
  race([a, b], (t) => {
    const first = t === a ? 0 : 1;
    t.races(6000, () => {
      for (const n of [first, first + 1, first + 2]) {
        enter(t, at(n + 1));
        leave(t, at(n));
      }
    });
    leave(t, at(first));
  });
  for (const { s } of stations) main.sem_getvalue(s, out(1));
});

scenario('sem-wait-not-returned-at-exit', ({ main, thread, semaphore, each, semaphoreKinds, out }) => {
  const s = semaphore('s', 4, each(semaphoreKinds));
  const [returning, exiting, canceled] = [thread('returning'), thread('exiting'), thread('canceled')];
  const stopped = thread('stopped');
  const holders = [returning, exiting, canceled, stopped];
  for (const holder of holders) holder.sem_wait(s);
  returning.finishes();
  exiting.pthread_exit(null);
  main.pthread_cancel(canceled);
  canceled.pthread_testcancel().ends();
  stopped.pthread_setcanceltype('PTHREAD_CANCEL_ASYNCHRONOUS', out('PTHREAD_CANCEL_DEFERRED'));
  stopped
    .does(() => {
      stopped.pthread_cancel(stopped);
      stopped.pthread_testcancel();
    })
    .ends();
  for (const holder of holders) main.pthread_join(holder, null);
  main.sem_trywait(s).returns('EAGAIN').shows('trywait');
});

scenario('sem-trywait-eagain', ({ main, thread, semaphore, each, semaphoreKinds, out }) => {
  const s = semaphore('s', 0, each(semaphoreKinds));
  main.sem_trywait(s).returns('EAGAIN').shows();
  main.races(40_000, () => main.sem_trywait(s).returns('EAGAIN'));
  const waiting = thread('waiter').sem_wait(s).blocks();
  main.sem_trywait(s).returns('EAGAIN');
  main.sem_post(s);
  waiting.returns(0);
  main.sem_post(s);
  main.sem_getvalue(s, out(1));
  main.sem_post(s);
  main.sem_trywait(s).returns(0);
  main.sem_getvalue(s, out(1));
});

scenario('sem-trywait-takes-unit', ({ main, thread, semaphore, each, semaphoreKinds, race, out }) => {
  const s = semaphore('s', 0, each(semaphoreKinds));
  // Each posts before it tries, so the value is positive during every try.
  race([thread('a'), thread('b'), thread('c')], 40_000, (t) => {
    t.sem_post(s);
    t.sem_trywait(s).returns(0).means('sem_trywait(), with a unit available and other threads at work,');
  });
  main.sem_getvalue(s, out(0)).shows('value');
});

scenario('sem-wait-failure-takes-nothing', ({ main, thread, semaphore, int, each, race, past, out, not }) => {
  const form = each(['sem_trywait', 'sem_timedwait', 'sem_clockwait']);
  const s = semaphore('s', 1);
  const [inside, result] = [int('inside'), int('result', { local: true })];
  race([thread('a'), thread('b'), thread('c')], 20_000, (t) => {
    const attempt = {
      sem_trywait: () => t.sem_trywait(s),
      sem_timedwait: () => t.sem_timedwait(s, past()),
      sem_clockwait: () => t.sem_clockwait(s, 'CLOCK_MONOTONIC', past('CLOCK_MONOTONIC')),
    }[form];
    attempt().returns(not('EINVAL')).into(result);
    t.when(result, 0, () => {
      t.occupy(inside).returns(0);
      t.sem_post(s);
    });
  });
  main.sem_getvalue(s, out(1)).shows('value').means('sem_getvalue(), after a post for each successful wait,');
});

scenario('sem-wait-eintr', ({ main, thread, routine, semaphore, each, semaphoreKinds }) => {
  const s = semaphore('s', 0, each(semaphoreKinds));
  const [waiter, other] = [thread('waiter'), thread('other')];
  const handler = routine('handler');
  main.handle_signal('SIGUSR1', handler, 0);
  const waiting = waiter.sem_wait(s).blocks();
  const behind = other.sem_wait(s).blocks();
  main.pthread_kill(waiter, 'SIGUSR1');
  waiting.returns('EINTR').shows();
  main.ran(handler.on(waiter));
  behind.stillBlocks();
  main.sem_post(s);
  behind.returns(0);
  main.sem_post(s);
  main.sem_trywait(s).returns(0);
  main.sem_trywait(s).returns('EAGAIN');
});

scenario('sem-wait-restarts', ({ main, thread, routine, semaphore, each, semaphoreKinds }) => {
  const s = semaphore('s', 0, each(semaphoreKinds));
  const handler = routine('handler');
  const waiter = thread('waiter');
  main.handle_signal('SIGUSR1', handler, 'SA_RESTART');
  // How another signal is handled must make no difference.
  main.handle_signal('SIGUSR2', routine('unrelated'), 0);
  const waiting = waiter.sem_wait(s).blocks().means({ 0: 'the wait resumes' });
  main.pthread_kill(waiter, 'SIGUSR1');
  waiting.stillBlocks().shows();
  main.pthread_kill(waiter, 'SIGUSR1');
  waiting.stillBlocks();
  main.ran(handler, handler);
  main.sem_post(s);
  waiting.returns(0);
  main.sem_trywait(s).returns('EAGAIN');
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

scenario(
  'sem-wait-canceled-takes-nothing',
  ({ main, thread, routine, semaphore, storage, int, each, semaphoreWaits, out, atLeast }) => {
    const wait = each(semaphoreWaits);
    const [s, started] = [semaphore('s', 1), semaphore('started', 0)];
    const [left, waiter, early] = [
      int('left', { initial: 1 }),
      storage('pthread_t', 'waiter'),
      thread('early'),
    ];
    const take = (t: Parameters<typeof wait>[0]) => {
      wait(t, s);
      // The wait may also return normally. The unit was then rightly taken.
      t.add(left, -1);
      t.pthread_testcancel();
    };
    const count = () => {
      main.sem_getvalue(s, out(left)).means('sem_getvalue(), after one post and a canceled wait,');
      main.when(left, 1, () => main.sem_wait(s));
    };
    main.pthread_cancel(early);
    early.does(() => take(early)).ends();
    count();
    const consume = routine('consume', (self) => {
      self.sem_post(started);
      take(self);
    });
    main.races(300, () => {
      for (const postsFirst of [false, true]) {
        main.sets(left, 1);
        main.pthread_create(waiter, null, consume, null);
        main.sem_wait(started);
        main.dawdle();
        if (postsFirst) main.sem_post(s);
        main.pthread_cancel(waiter).returns(atLeast(0));
        if (!postsFirst) main.sem_post(s);
        main.pthread_join(waiter, null);
        count();
      }
    });
    // A thread that never has to sleep is somewhere in the call when the request comes.
    const busy = routine('busy', (self) => {
      self.sem_post(started);
      self.until(left, 0, () => {
        self.sem_post(s);
        self.add(left, 1);
        take(self);
      });
    });
    main.repeats(30, () => {
      main.sem_post(s);
      main.sets(left, 1);
      main.pthread_create(waiter, null, busy, null);
      main.sem_wait(started);
      main.sleep_ms(1);
      main.pthread_cancel(waiter);
      main.pthread_join(waiter, null);
      main.sem_getvalue(s, out(left)).means('sem_getvalue(), after a canceled wait with units at hand,');
      main.sem_destroy(s);
      main.sem_init(s, 0, 0);
    });
    main.sem_destroy(s).returns(0).shows();
  },
);

scenario(
  'sem-wait-canceled-leaves-others',
  ({ main, thread, routine, int, semaphore, each, semaphoreWaits }) => {
    const wait = each(semaphoreWaits);
    const s = semaphore('s', 0);
    const [first, second] = [thread('first'), thread('second')];
    const ended = int('ended');
    first.pthread_cleanup_push(
      routine('note', (self) => self.sets(ended, 1)),
      null,
    );
    const canceled = first
      .does(() => {
        wait(first, s);
        first.pthread_testcancel();
      })
      .blocks();
    const waiting = wait(second, s).blocks();
    main.pthread_cancel(first);
    waiting.stillBlocks();
    // A wait that is no cancellation point is still there, and needs a post of its own.
    main.when(ended, 0, () => main.sem_post(s));
    main.sem_post(s);
    canceled.ends();
    waiting.returns(0).shows('other waiter');
    main.sem_post(s);
    main.sem_trywait(s).returns(0);
    main.sem_trywait(s).returns('EAGAIN');
    main.sem_destroy(s).returns(0);
  },
);

scenario('sem-wait-canceled-passes-post-on', ({ main, thread, semaphore, int }) => {
  const s = semaphore('s', 0);
  const taken = int('taken');
  // One processor and a higher priority keep the waiters from running between the poster's two calls.
  main.use_one_processor();
  const [first, second, poster] = [thread('first'), thread('second'), thread('poster', { priority: 1 })];
  const canceled = first
    .does(() => {
      first.sem_wait(s);
      first.sets(taken, 1);
      first.pause().returns('EINTR');
    })
    .blocks();
  const waiting = second
    .does(() => {
      second.sem_wait(s).means("the other thread's sem_wait(), with the posted unit still there,");
      // In case this thread was woken first, and the other's wait is no cancellation point.
      second.sem_post(s);
    })
    .blocks();
  poster.does(() => {
    poster.sem_post(s);
    poster.pthread_cancel(first);
  });
  canceled.ends();
  // The wait may also return normally. The unit was then rightly taken.
  main.when(taken, 1, () => main.sem_post(s));
  waiting.returns().shows('other waiter');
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

scenario(
  'sem-getvalue-reads',
  ({ main, thread, semaphore, each, semaphoreKinds, race, out, atLeast, atMost }) => {
    const kind = each(semaphoreKinds);
    const s = semaphore('s', 2, kind);
    main.sem_getvalue(s, out(2)).returns(0);
    main.sem_getvalue(s, out(2)).shows('value');
    main.sem_post(s);
    main.sem_getvalue(s, out(3)).shows('after a post');
    main.sem_getvalue(semaphore('empty', 0, kind), out(0));
    main.sem_getvalue(semaphore('full', 'SEM_VALUE_MAX', kind), out('SEM_VALUE_MAX'));
    race([thread('a'), thread('b')], 20_000, (t) => {
      t.sem_post(s);
      t.sem_getvalue(s, out(atLeast(4)));
      t.sem_wait(s);
      t.sem_getvalue(s, out(atMost(4)));
    });
  },
);

scenario(
  'sem-getvalue-locked',
  ({ main, semaphore, crowd, returned, each, semaphoreKinds, out, atLeast, atMost }) => {
    const s = semaphore('s', 0, each(semaphoreKinds));
    const waiters = crowd('waiters', 5, (t) => t.sem_wait(s));
    returned(waiters).is(0);
    main
      .sem_getvalue(s, out(atMost(0)))
      .returns(0)
      .shows('value')
      .means('sem_getvalue(), with five threads blocked,');
    main.sem_getvalue(s, out(atLeast(-5)));
    returned(waiters).is(0);
    main.repeats(6, () => main.sem_post(s));
    returned(waiters).is(5);
    main.sem_getvalue(s, out(1));
  },
);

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

scenario(
  'sem-wait-interrupted-passes-post-on',
  ({ main, thread, routine, semaphore, int, each, semaphoreWaits, out, not }) => {
    const wait = each(semaphoreWaits);
    const [s, result] = [semaphore('s', 0), int('result')];
    main.handle_signal('SIGUSR1', routine('handler'), 0);
    // One processor and a higher priority keep the waiters from running between the poster's two calls.
    main.use_one_processor();
    const [first, second, poster] = [thread('first'), thread('second'), thread('poster', { priority: 1 })];
    for (const postsFirst of [true, false]) {
      const interrupted = first
        .does(() => {
          wait(first, s).returns(not('ETIMEDOUT')).into(result);
          first.when(result, 0, () => first.sem_post(s));
        })
        .blocks();
      const waiting = second
        .does(() => {
          second.sem_wait(s).means("another thread's sem_wait(), which the unit is left for,");
          second.sem_post(s);
        })
        .blocks();
      poster.does(() => {
        if (postsFirst) poster.sem_post(s);
        poster.pthread_kill(first, 'SIGUSR1');
        if (!postsFirst) poster.sem_post(s);
      });
      interrupted.returns();
      waiting.returns();
      main
        .sem_getvalue(s, out(1))
        .shows('value')
        .means('sem_getvalue(), after each successful wait has given the one unit back,');
      main.sem_wait(s);
    }
    main.sem_destroy(s).returns(0);
  },
);

scenario(
  'sem-wait-ignores-held-requests',
  ({ main, thread, routine, semaphore, storage, each, semaphoreWaits, out }) => {
    const wait = each(semaphoreWaits);
    const [s, signals] = [semaphore('s', 0), storage('sigset_t', 'signals')];
    const waiter = thread('waiter');
    main.handle_signal('SIGUSR1', routine('handler'), 'SA_RESTART');
    waiter.sigemptyset(signals);
    waiter.sigaddset(signals, 'SIGUSR1');
    waiter.pthread_sigmask('SIG_BLOCK', signals, null);
    waiter.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', out('PTHREAD_CANCEL_ENABLE'));
    // Both arrive during the first wait, and are pending before the second.
    for (const first of [true, false]) {
      const waiting = wait(waiter, s).blocks();
      if (first) {
        main.pthread_kill(waiter, 'SIGUSR1');
        main.pthread_cancel(waiter);
      }
      waiting.stillBlocks();
      main.sem_post(s);
      waiting.returns(0);
      main.sem_trywait(s).returns('EAGAIN');
    }
    main.ran();
    waiter.pthread_setcancelstate('PTHREAD_CANCEL_ENABLE', out('PTHREAD_CANCEL_DISABLE'));
    waiter.pthread_testcancel().ends();
    main.pthread_join(waiter, out('PTHREAD_CANCELED')).shows();
  },
);
