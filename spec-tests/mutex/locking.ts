import { scenario } from 'pthread-spec/scenario';

scenario('mutex-lock-exclusive', ({ main, thread, mutex, int, race }) => {
  const m = mutex('m');
  const count = int('count');
  race([thread('a'), thread('b'), thread('c')], (t) => {
    t.repeats(50, () => {
      t.pthread_mutex_lock(m);
      t.slow_increment(count);
      t.pthread_mutex_unlock(m);
    });
  });
  main.reads(count).is(150).shows('count').means('the total of the increments made under the lock');
});

scenario('mutex-lock-waits-for-owner', ({ main, thread, mutex }) => {
  const m = mutex('m');
  const other = thread('other');
  main.pthread_mutex_lock(m).returns(0);
  const waiting = other.pthread_mutex_lock(m).blocks().shows();
  main.pthread_mutex_unlock(m).returns(0);
  waiting.returns(0).shows('then');
  main.pthread_mutex_trylock(m).returns('EBUSY');
});

scenario('mutex-lock-others-progress', ({ main, thread, mutex }) => {
  const m = mutex('m');
  main.use_one_processor();
  const low = thread('low', { priority: 10 });
  const high = thread('high', { priority: 20 });
  low.pthread_mutex_lock(m);
  const waiting = high.pthread_mutex_lock(m).blocks();
  low.pthread_mutex_unlock(m).returns(0).shows("the lower thread's unlock");
  waiting.returns(0);
});

scenario('mutex-lock-resumes-after-signal', ({ main, thread, mutex, routine, int }) => {
  const m = mutex('m');
  const handled = int('handled');
  const handler = routine('handler', (r) => r.add(handled, 1));
  const waiter = thread('waiter');
  main.handle_signal('SIGUSR1', handler, 0);
  main.pthread_mutex_lock(m);
  const waiting = waiter.pthread_mutex_lock(m).blocks();
  main.pthread_kill(waiter, 'SIGUSR1');
  main.wait_for(handled, 1);
  waiting.stillBlocks().shows('after the handler,');
  main.pthread_mutex_unlock(m);
  waiting.returns(0).shows('then');
});

scenario('mutex-lock-not-cancellation-point', ({ main, thread, mutex, out }) => {
  const m = mutex('m');
  const waiter = thread('waiter');
  main.pthread_mutex_lock(m);
  const waiting = waiter.pthread_mutex_lock(m).blocks();
  main.pthread_cancel(waiter);
  waiting.stillBlocks().shows('once canceled,');
  main.pthread_mutex_unlock(m);
  waiting.returns(0).shows('then');
  waiter.pthread_mutex_unlock(m);
  waiter.pthread_testcancel().ends();
  main.pthread_join(waiter, out('PTHREAD_CANCELED'));
});

scenario('mutex-trylock-acquires', ({ main, thread, mutex }) => {
  const m = mutex('m');
  const other = thread('other');
  main.pthread_mutex_trylock(m).returns(0).shows();
  const waiting = other.pthread_mutex_lock(m).blocks();
  main.pthread_mutex_unlock(m).returns(0);
  waiting.returns(0);
});

scenario('mutex-trylock-ebusy', ({ main, thread, mutex }) => {
  const other = thread('other');
  for (const type of ['normal', 'errorcheck', 'recursive', 'default'] as const) {
    const m = mutex(`${type}_mutex`, { type });
    main.pthread_mutex_lock(m);
    const attempt = other.pthread_mutex_trylock(m).returns('EBUSY');
    if (type === 'default') attempt.shows();
  }
});

scenario('mutex-trylock-own', ({ main, mutex }) => {
  for (const type of ['normal', 'errorcheck'] as const) {
    const m = mutex(type, { type });
    main.pthread_mutex_lock(m);
    main.pthread_mutex_trylock(m).returns('EBUSY').shows(type);
  }
});

scenario('mutex-trylock-own-robust', ({ main, mutex }) => {
  const m = mutex('m', { type: 'errorcheck', robust: true, pshared: true });
  main.pthread_mutex_lock(m);
  main.pthread_mutex_trylock(m).returns('EBUSY');
});

scenario('mutex-unlock-wakes-one', ({ main, thread, mutex, returned }) => {
  const m = mutex('m');
  const waiters = [thread('a'), thread('b'), thread('c')];
  main.pthread_mutex_lock(m);
  const waiting = waiters.map((t) => t.pthread_mutex_lock(m).blocks());
  main.pthread_mutex_unlock(m).returns(0);
  returned(...waiting)
    .is(1)
    .shows('waiters that acquire:');
  main.pthread_mutex_trylock(m).returns('EBUSY');
});

scenario('mutex-unlock-priority-order', ({ main, thread, mutex }) => {
  const m = mutex('m');
  main.use_one_processor();
  const low = thread('low', { priority: 10 });
  const high = thread('high', { priority: 30 });
  const middle = thread('middle', { priority: 20 });
  main.pthread_mutex_lock(m);
  const first = low.pthread_mutex_lock(m).blocks();
  const second = high.pthread_mutex_lock(m).blocks();
  const third = middle.pthread_mutex_lock(m).blocks();
  main.pthread_mutex_unlock(m);
  second.returns(0).shows('high');
  high.pthread_mutex_unlock(m);
  third.returns(0).shows('then middle');
  first.stillBlocks().shows('low');
});

scenario('mutex-unlock-order-unspecified', ({ main, thread, mutex, returned }) => {
  const m = mutex('m');
  const early = thread('early');
  const late = thread('late');
  main.pthread_mutex_lock(m);
  const first = early.pthread_mutex_lock(m).blocks();
  const second = late.pthread_mutex_lock(m).blocks();
  main.pthread_mutex_unlock(m);
  returned(first, second).is(1);
  first.returns(0, 'blocks').shows('the earlier waiter:').means({
    0: 'in a test with two threads blocked in pthread_mutex_lock() and no third, the earlier one gets the mutex',
    blocks:
      'in a test with two threads blocked in pthread_mutex_lock() and no third, the later one gets the mutex',
  });
});

scenario('mutex-lock-deadlock-cycle', ({ main, thread, mutex }) => {
  const a = mutex('a', { type: 'errorcheck' });
  const b = mutex('b', { type: 'errorcheck' });
  const other = thread('other');
  main.pthread_mutex_lock(a);
  other.pthread_mutex_lock(b);
  other.pthread_mutex_lock(a).blocks();
  main
    .pthread_mutex_lock(b)
    .mayFail('EDEADLK', 'blocks')
    .means(
      'with error-checking PTHREAD_PRIO_NONE mutexes, the pthread_mutex_lock() that completes the deadlock',
    );
});
