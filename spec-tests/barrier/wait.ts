import { scenario } from 'pthread-spec/scenario';

scenario('barrier-wait-blocks', ({ main, thread, barrier, returned, not }) => {
  const b = barrier('b', 3);
  const [first, second] = [thread('first'), thread('second')];
  const one = first.pthread_barrier_wait(b).returns(not('EINTR')).blocks();
  const two = second.pthread_barrier_wait(b).returns(not('EINTR')).blocks();
  returned(one, two).is(0).shows('returned before the last');
  main.pthread_barrier_wait(b).returns(not('EINTR'));
  returned(one, two).is(2).shows('after');
  thread('late').pthread_barrier_wait(b).returns(not('EINTR')).blocks().shows('a fourth');
});

scenario('barrier-wait-resets', ({ main, thread, barrier, int, race, not }) => {
  const b = barrier('b', 3);
  const arrivals = int('arrivals');
  const threads = ['first', 'second', 'third'].map((name) => thread(name));
  race(threads, (t) => {
    const result = int(`${t.name}_result`);
    t.repeats(200, () => {
      t.add(arrivals, 1);
      t.pthread_barrier_wait(b).returns(not('EINTR'));
      // A thread that slipped through a round would upset this count for the others.
      t.reads(arrivals)
        .is(3)
        .means('the number of arrivals in a round of pthread_barrier_wait(), when a thread leaves it,');
      t.pthread_barrier_wait(b).returns(not('EINTR')).into(result);
      t.when(result, 'PTHREAD_BARRIER_SERIAL_THREAD', () => t.sets(arrivals, 0));
      t.pthread_barrier_wait(b).returns(not('EINTR'));
    });
  });
  main
    .reads(arrivals)
    .is(0)
    .shows('after 600 rounds, stray arrivals')
    .means('the number of arrivals left over after the last round of pthread_barrier_wait()');
});

scenario('barrier-wait-no-eintr', ({ main, thread, routine, barrier, int, returned, not, atMost }) => {
  const b = barrier('b', 2);
  const [entered, released] = [int('entered'), int('released')];
  const handler = routine('handler', (r) => {
    r.add(entered, 1);
    r.when(entered, 2, () => r.wait_for(released, 1));
  });
  main.handle_signal('SIGUSR1', handler, 0);
  const [waiter, last] = [thread('waiter'), thread('last')];
  const waiting = waiter.pthread_barrier_wait(b).returns(not('EINTR')).blocks();
  main.pthread_kill(waiter, 'SIGUSR1');
  main.wait_for(entered, 1);
  waiting.stillBlocks().shows('after a handler');
  // The second time, the handler is still running when the last thread arrives.
  main.pthread_kill(waiter, 'SIGUSR1');
  main.wait_for(entered, 2);
  const arriving = last.pthread_barrier_wait(b).returns(not('EINTR')).starts();
  returned(waiting, arriving).is(atMost(1));
  main.add(released, 1);
  returned(waiting, arriving).is(2).shows('round completed in a handler, returned');
  arriving.returns();
});

scenario('barrier-wait-handler-delays-others', ({ main, thread, routine, barrier, int, returned, not }) => {
  const b = barrier('b', 3);
  const entered = int('entered');
  const released = int('released');
  const handler = routine('handler', (r) => {
    r.add(entered, 1);
    r.wait_for(released, 1);
  });
  main.handle_signal('SIGUSR1', handler, 0);
  const [first, second, third] = [thread('first'), thread('second'), thread('third')];
  const one = first.pthread_barrier_wait(b).returns(not('EINTR')).blocks();
  const interrupted = second.pthread_barrier_wait(b).returns(not('EINTR')).blocks();
  main.pthread_kill(second, 'SIGUSR1');
  main.wait_for(entered, 1);
  const three = third.pthread_barrier_wait(b).returns(not('EINTR')).starts();
  returned(one, three).is(0, 1, 2).shows('of two others, passed').means({
    0: 'with the second of three arrivals in a handler, neither other thread returns from pthread_barrier_wait()',
    1: 'with the second of three arrivals in a handler, only one other thread returns from pthread_barrier_wait()',
    2: 'with the second of three arrivals in a handler, both other threads return from pthread_barrier_wait()',
  });
  main.add(released, 1);
  for (const waiting of [one, interrupted, three]) waiting.returns();
});

scenario('barrier-wait-not-cancellation-point', ({ main, thread, barrier, out, not }) => {
  const b = barrier('b', 2);
  const waiter = thread('waiter');
  const waiting = waiter.pthread_barrier_wait(b).returns(not('EINTR')).blocks();
  main.pthread_cancel(waiter);
  waiting.stillBlocks().shows('after cancel');
  main.pthread_barrier_wait(b).returns(not('EINTR'));
  waiting.returns();
  waiter.pthread_testcancel().ends();
  main.pthread_join(waiter, out('PTHREAD_CANCELED'));
});

scenario('barrier-wait-serial-thread', ({ main, thread, barrier, int, race, not }) => {
  const b = barrier('b', 3);
  const serial = int('serial');
  const zero = int('zero');
  const threads = ['first', 'second', 'third'].map((name) => thread(name));
  race(threads, (t) => {
    const result = int(`${t.name}_result`);
    t.repeats(100, () => {
      t.pthread_barrier_wait(b).returns(not('EINTR')).into(result);
      t.when(result, 'PTHREAD_BARRIER_SERIAL_THREAD', () => t.add(serial, 1));
      t.when(result, 0, () => t.add(zero, 1));
    });
  });
  main
    .reads(serial)
    .is(100)
    .shows('in 100 rounds of three, serial')
    .means(
      'the number of times that pthread_barrier_wait() returns PTHREAD_BARRIER_SERIAL_THREAD in 100 rounds',
    );
  main
    .reads(zero)
    .is(200)
    .shows('zero')
    .means('the number of times that pthread_barrier_wait() returns 0 in 100 rounds of three threads');
});

scenario('barrier-wait-serial-choice', ({ main, thread, barrier, int, not }) => {
  const b = barrier('b', 3);
  const serial = int('serial');
  const waits = [1, 2, 3].map((arrival) => {
    const t = thread(`thread${arrival}`);
    const result = int(`result${arrival}`);
    const waiting = t.does(() => {
      t.pthread_barrier_wait(b).returns(not('EINTR')).into(result);
      t.when(result, 'PTHREAD_BARRIER_SERIAL_THREAD', () => t.sets(serial, arrival));
    });
    return arrival < 3 ? waiting.blocks() : waiting.starts();
  });
  for (const waiting of waits) waiting.returns();
  main.reads(serial).is(1, 2, 3).shows('of three, arrival').means({
    1: 'pthread_barrier_wait() picks the first of three threads to arrive at a process-private barrier',
    2: 'pthread_barrier_wait() picks the second of three threads to arrive at a process-private barrier',
    3: 'pthread_barrier_wait() picks the last of three threads to arrive at a process-private barrier',
    else: 'pthread_barrier_wait() picks no thread',
  });
});
