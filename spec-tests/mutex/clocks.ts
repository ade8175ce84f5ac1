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
    const kind = each({
      'a default mutex': { static: true },
      ...mutexKinds({ type: 'errorcheck', pshared: false }),
      'a process-shared recursive mutex': { type: 'recursive', pshared: true },
    });
    const [m, clock, other] = [mutex('m', kind), each(clocks), thread('other')];
    const lock = (t: typeof main, [name, timing]: [string, Parameters<typeof deadlineOf>[0]]) =>
      t
        .pthread_mutex_clocklock(m, clock, deadlineOf(timing, clock))
        .means(`pthread_mutex_clocklock() with ${name}`);
    for (const expired of Object.entries(deadlines.expired)) {
      lock(main, expired).returns(0);
      // mutex-timedlock-inherit-before-epoch has the times before zero on these.
      const isNegative = expired[1].addedSeconds || expired[1].seconds;
      if (!(isNegative && 'protocol' in kind && kind.protocol === 'inherit'))
        lock(other, expired).returns('ETIMEDOUT');
      main.pthread_mutex_unlock(m).returns(0);
    }
    main.pthread_mutex_lock(m);
    for (const invalid of Object.entries(deadlines.invalid)) lock(other, invalid).returns('EINVAL');
    if ('type' in kind && String(kind.type) === 'errorcheck')
      main.pthread_mutex_clocklock(m, clock, far(clock)).returns('EDEADLK');
    for (const distant of Object.entries(deadlines.distant)) {
      const waiting = lock(other, distant).blocks();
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
