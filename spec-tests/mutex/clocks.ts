import { scenario } from 'pthread-spec/scenario';

scenario(
  'mutex-clocklock-uses-clock',
  ({ main, thread, mutex, far, deadlineOf, each, mutexKinds, clocks }) => {
    const m = mutex('m', each(mutexKinds({ pshared: false })));
    const other = thread('other');
    for (const clock of clocks) {
      const deadline = deadlineOf({ milliseconds: 2 }, clock);
      main.pthread_mutex_lock(m);
      other.repeats(4, () => {
        other.pthread_mutex_clocklock(m, clock, deadline).returns('ETIMEDOUT').shows(clock);
        other.isPast(deadline);
      });
      const waiting = other.pthread_mutex_clocklock(m, clock, far(clock)).blocks();
      main.pthread_mutex_unlock(m);
      waiting.returns(0);
      other.pthread_mutex_unlock(m).returns(0);
    }
  },
);

scenario(
  'mutex-clocklock-like-timedlock',
  ({ main, thread, mutex, far, each, mutexKinds, clocks, deadlines, deadlineOf }) => {
    const plain = mutexKinds({ robust: false, protocol: undefined, pshared: false });
    const kind = each({ ...plain, ...mutexKinds({ type: 'errorcheck', pshared: false }) });
    const [m, clock, other] = [mutex('m', kind), each(clocks), thread('other')];
    const lock = (t: typeof main, name: string, timing: Parameters<typeof deadlineOf>[0]) =>
      t
        .pthread_mutex_clocklock(m, clock, deadlineOf(timing, clock))
        .means(`pthread_mutex_clocklock() with ${name}`);
    for (const [name, timing] of Object.entries(deadlines.expired)) {
      lock(main, name, timing).returns(0);
      // With priority inheritance, a time before zero is mutex-timedlock-inherit-before-epoch.
      const isNegative = timing.addedSeconds || timing.seconds;
      if (!(isNegative && kind.protocol === 'inherit')) lock(other, name, timing).returns('ETIMEDOUT');
      main.pthread_mutex_unlock(m).returns(0);
    }
    main.pthread_mutex_lock(m);
    for (const [name, timing] of Object.entries(deadlines.invalid))
      lock(other, name, timing).returns('EINVAL');
    if (kind.type === 'errorcheck') main.pthread_mutex_clocklock(m, clock, far(clock)).returns('EDEADLK');
    for (const [name, timing] of Object.entries(deadlines.distant)) {
      const waiting = lock(other, name, timing).blocks();
      main.pthread_mutex_unlock(m);
      waiting.returns(0);
      main.pthread_mutex_trylock(m).returns('EBUSY');
      other.pthread_mutex_unlock(m).returns(0);
      main.pthread_mutex_lock(m);
    }
    main.pthread_mutex_unlock(m).returns(0).shows('after every deadline, unlock');
  },
);

scenario('mutex-clocklock-einval-clock', ({ main, thread, mutex, far, each, mutexKinds }) => {
  const m = mutex('m', each(mutexKinds({ type: 'default', pshared: false })));
  const other = thread('other');
  main.pthread_mutex_lock(m);
  // The last two are valid clocks on Linux once they are cut to 16 bits.
  for (const clock of [12345, -1, 65_536, 65_537])
    other
      .pthread_mutex_clocklock(m, clock, far())
      .returns('EINVAL')
      .means(`pthread_mutex_clocklock() with the clock ID ${clock}`);
  main.pthread_mutex_unlock(m).returns(0);
  other.pthread_mutex_trylock(m).returns(0);
});

scenario('mutex-clocklock-between-processes', ({ main, process, mutex, far, each, mutexKinds, clocks }) => {
  const m = mutex('m', each(mutexKinds({ type: 'default', pshared: true })));
  const child = process('child');
  main.fork(child);
  for (const clock of clocks) {
    main.pthread_mutex_lock(m);
    const waiting = child.pthread_mutex_clocklock(m, clock, far(clock)).blocks();
    main.pthread_mutex_unlock(m);
    waiting.returns(0).shows(clock);
    main.pthread_mutex_trylock(m).returns('EBUSY');
    child.pthread_mutex_unlock(m).returns(0);
  }
});
