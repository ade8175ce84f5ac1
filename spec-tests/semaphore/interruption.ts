import { scenario } from 'pthread-spec/scenario';

scenario('sem-wait-eintr', ({ main, thread, routine, semaphore, each, semaphoreKinds }) => {
  const s = semaphore('s', 0, each(semaphoreKinds));
  const [waiter, other] = [thread('waiter'), thread('other')];
  const handler = routine('handler');
  main.handle_signal('SIGUSR1', handler, 0);
  // How another signal is handled must make no difference.
  main.handle_signal('SIGUSR2', routine('unrelated'), 'SA_RESTART');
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
    // A thread that never has to sleep, and does little else, is often in the call when the request comes.
    const isBusy = int('is_busy');
    const busy = routine('busy', (self) => {
      // Not by a semaphore: waking main could cost it the processor, always at the same place.
      self.sets(isBusy, 1);
      self.until(isBusy, 0, () => {
        self.sets(left, 1);
        self.races(1000, () => {
          self.sem_post(s);
          wait(self, s);
        });
        self.sets(left, 0);
        self.pthread_testcancel();
      });
    });
    main.repeats(80, () => {
      main.sets(isBusy, 0);
      main.pthread_create(waiter, null, busy, null);
      main.until(isBusy, 1, () => main.sleep_ms(1));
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
  ({ main, thread, routine, int, semaphore, each, semaphoreWaits, sharing, out }) => {
    const [wait, kind] = [each(semaphoreWaits), each(sharing)];
    const [s, own, ended] = [semaphore('s', 0, kind), semaphore('own', 0, kind), int('ended')];
    const [first, second, alone] = [thread('first'), thread('second'), thread('alone')];
    const note = routine('note', (self) => self.sets(ended, 1));
    const canceled = [first, alone].map((t) => {
      t.pthread_cleanup_push(note, null);
      return t
        .does(() => {
          wait(t, t === first ? s : own);
          t.pthread_testcancel();
        })
        .blocks();
    });
    const waiting = wait(second, s).blocks();
    for (const t of [first, alone]) main.pthread_cancel(t);
    waiting.stillBlocks();
    // A wait that is no cancellation point is still there, and needs a post of its own.
    main.when(ended, 0, () => {
      main.sem_post(s);
      main.sem_post(own);
    });
    main.sem_post(s);
    for (const one of canceled) one.ends();
    waiting.returns(0).shows('other waiter');
    main.sem_getvalue(own, out(0)).means('sem_getvalue(), after the only waiter was canceled,');
    main.sem_destroy(own).returns(0).means('sem_destroy(), after the only waiter was canceled,');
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
