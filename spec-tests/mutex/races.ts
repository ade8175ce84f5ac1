import { scenario } from 'pthread-spec/scenario';

scenario('mutex-lock-exclusive', ({ main, thread, mutex, int, race, each }) => {
  const kind = each({
    'a default mutex': { static: true },
    'an error-checking mutex': { type: 'errorcheck' },
    'a recursive mutex': { type: 'recursive' },
    'a process-shared robust mutex': { robust: true, pshared: true },
    'a priority-inheriting mutex': { protocol: 'inherit' },
  });
  const [x, y, z] = [mutex('x', kind), mutex('y', kind), mutex('z', kind)];
  const [inX, inY, inZ] = [int('in_x', { initial: 1 }), int('in_y', { initial: 1 }), int('in_z')];
  main.use_one_processor();
  const [a, b] = [thread('a'), thread('b')];
  a.pthread_mutex_lock(x);
  b.pthread_mutex_lock(y);
  // Hand over hand around a ring, so that each thread keeps running into the other.
  const ring = [
    [x, inX, y, inY],
    [y, inY, z, inZ],
    [z, inZ, x, inX],
  ] as const;
  race([a, b], 7000, (t) => {
    for (const [held, inHeld, next, inNext] of t === a ? ring : [ring[1], ring[2], ring[0]]) {
      t.pthread_mutex_lock(next);
      t.reads(inNext).is(0).means('the number of other owners when pthread_mutex_lock() returns');
      t.sets(inNext, 1);
      t.sets(inHeld, 0);
      t.pthread_mutex_unlock(held);
    }
  });
  main.pthread_mutex_trylock(x).returns('EBUSY').shows('at the end, trylock');
});

scenario('mutex-lock-forms-exclude', ({ main, thread, mutex, barrier, int, each, past }) => {
  const kind = each({
    'a default mutex': { static: true },
    'a recursive mutex': { type: 'recursive' },
    'a process-shared robust mutex': { robust: true, pshared: true },
    'a priority-inheriting mutex': { protocol: 'inherit' },
  });
  const m = mutex('m', kind);
  const [inside, result] = [int('inside'), int('result', { local: true })];
  const [a, b, c, d] = [thread('a'), thread('b'), thread('c'), thread('d')];
  const together = barrier('together', 4);
  const attempts = [
    [a, () => a.pthread_mutex_lock(m)],
    [b, () => b.pthread_mutex_lock(m)],
    [c, () => c.pthread_mutex_trylock(m).returns(0, 'EBUSY')],
    [d, () => d.pthread_mutex_timedlock(m, past()).returns(0, 'ETIMEDOUT')],
  ] as const;
  const racing = attempts.map(([t, attempt]) =>
    t
      .races(30, () => {
        t.pthread_barrier_wait(together).returns(0, 'PTHREAD_BARRIER_SERIAL_THREAD');
        t.repeats(100, () => {
          attempt().into(result);
          t.when(result, 0, () => {
            t.occupy(inside).returns(0);
            t.pthread_mutex_unlock(m);
          });
        });
      })
      .starts(),
  );
  for (const step of racing) step.returns();
  main.pthread_mutex_trylock(m).returns(0).shows('at the end, trylock');
});

scenario('mutex-unlock-never-missed', ({ main, thread, mutex, int, race, each, far }) => {
  const call = each(['pthread_mutex_lock', 'pthread_mutex_timedlock', 'pthread_mutex_clocklock']);
  const [x, y, z] = [mutex('x'), mutex('y'), mutex('z')];
  const [inX, inY, inZ] = [int('in_x', { initial: 1 }), int('in_y', { initial: 1 }), int('in_z')];
  main.use_one_processor();
  const [a, b] = [thread('a'), thread('b')];
  a.pthread_mutex_lock(x);
  b.pthread_mutex_lock(y);
  // Hand over hand around a ring. Neither thread can pass the other, so one missed unlock stops both.
  const ring = [
    [x, inX, y, inY],
    [y, inY, z, inZ],
    [z, inZ, x, inX],
  ] as const;
  // The longer race takes each mutex more than 65,536 times.
  race([a, b], call === 'pthread_mutex_lock' ? 33_000 : 14_000, (t) => {
    for (const [held, inHeld, next, inNext] of t === a ? ring : [ring[1], ring[2], ring[0]]) {
      if (call === 'pthread_mutex_lock') t[call](next);
      else if (call === 'pthread_mutex_timedlock') t[call](next, far());
      else t[call](next, 'CLOCK_MONOTONIC', far('CLOCK_MONOTONIC'));
      t.reads(inNext).is(0).means('the number of other owners when the wait ends');
      t.sets(inNext, 1);
      t.sets(inHeld, 0);
      t.pthread_mutex_unlock(held);
    }
  });
  main.pthread_mutex_trylock(z).returns(0).shows('at the end, trylock');
});

scenario('mutex-unmap-after-destroy', ({ main, thread, semaphore, storage }) => {
  const m = storage('void *', 'm');
  const [offered, gone] = [semaphore('offered', 0), semaphore('gone', 0)];
  main.use_one_processor();
  const last = thread('last');
  const releasing = last
    .races(20_000, () => {
      last.sem_wait(offered);
      last.pthread_mutex_lock(m);
      last.pthread_mutex_unlock(m);
      last.pthread_mutex_destroy(m).returns(0);
      last.unmap_page(m);
      last.sem_post(gone);
    })
    .starts();
  main.races(20_000, () => {
    main.map_page().into(m);
    main.pthread_mutex_init(m, null);
    main.pthread_mutex_lock(m);
    main.sem_post(offered);
    main.dawdle();
    main.pthread_mutex_unlock(m).returns(0);
    main.sem_wait(gone);
  });
  releasing.returns().shows();
});
