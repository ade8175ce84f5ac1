import { scenario } from 'pthread-spec/scenario';

scenario('join-waits', ({ main, thread, out, each }) => {
  const how = each([
    'a running thread',
    'a thread that has yet to act on a cancellation request',
    'a joiner that defers a request of its own',
  ]);
  const [worker, joiner] = [thread('worker'), thread('joiner')];
  if (how === 'a thread that has yet to act on a cancellation request') main.pthread_cancel(worker);
  if (how === 'a joiner that defers a request of its own') {
    joiner.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', out('PTHREAD_CANCEL_ENABLE'));
    main.pthread_cancel(joiner);
  }
  const joining = joiner.pthread_join(worker, null).blocks();
  if (how === 'a joiner that defers a request of its own') main.pthread_cancel(joiner);
  // The end of another thread, and its join, do not concern this one.
  const other = thread('other');
  const joiningOther = main.pthread_join(other, null).blocks();
  other.finishes();
  joiningOther.returns(0);
  joining.stillBlocks();
  worker.finishes(7);
  joining.returns(0);
});

scenario(
  'join-terminated',
  ({ main, thread, routine, storage, int, out, not, each, threadattr, onlyInC }) => {
    const [returned, exited] = [thread('returned'), thread('exited')];
    returned.finishes(7);
    exited.pthread_exit(8);
    // Both keep their status while many others come and go.
    const [id, start] = [storage('pthread_t', 'id'), routine('start')];
    main.races(300, () => {
      main.pthread_create(id, null, start, 9);
      main.pthread_join(id, out(9));
    });
    if (each({ 'two threads that await their join': false, 'hundreds that await their join': true })) {
      onlyInC('the reference has no room for so many threads');
      const attr = threadattr('attr', { stackSize: 128 * 1024 });
      const [table, entry] = [storage('void *', 'table'), storage('void *', 'entry')];
      const [count, error, threads] = [int('count'), int('error'), int('threads')];
      main.new_table(300).into(table);
      main.count_threads().into(threads);
      main.repeats(300, () => {
        main.entry_of(table, count).into(entry);
        main.pthread_create(id, attr, start, entry).returns(not('EINTR')).into(error);
        main.when(error, 0, () => {
          main.saves(id, entry);
          main.add(count, 1);
        });
      });
      main.wait_until_threads(threads);
      main.until(count, 0, () => {
        main.add(count, -1);
        main.entry_of(table, count).into(entry);
        main.loads(id, entry);
        main.pthread_join(id, out(entry));
      });
    }
    main.pthread_join(exited, out(8));
    main.pthread_join(returned, out(7)).shows('joined with status');
  },
);

scenario('join-after-destructors', ({ main, thread, routine, storage, int, each }) => {
  const how = each(['pthread_exit', 'a return from the start routine', 'cancellation']);
  const key = storage('pthread_key_t', 'key');
  const gate = int('gate');
  const destructor = routine('destructor', (r) => r.wait_for(gate, 1));
  main.pthread_key_create(key, destructor);
  const [worker, joiner] = [thread('worker'), thread('joiner')];
  worker.pthread_setspecific(key, 1);
  const waitsFirst = how !== 'pthread_exit';
  const early = waitsFirst && joiner.pthread_join(worker, null).blocks();
  if (how === 'cancellation') main.pthread_cancel(worker);
  const leaving =
    how === 'pthread_exit'
      ? worker.pthread_exit(null)
      : how === 'cancellation'
        ? worker.pthread_testcancel()
        : worker.finishes();
  leaving.blocks();
  const joining = early ? early.stillBlocks() : joiner.pthread_join(worker, null).blocks();
  main.sets(gate, 1);
  leaving.ends();
  joining.returns(0);
});

scenario('join-any-thread', ({ main, thread, routine, storage, out }) => {
  const parent = thread('parent');
  const [child, sibling, orphan] = [
    thread('child', { by: parent }),
    thread('sibling', { by: parent }),
    thread('orphan', { by: parent }),
  ];
  const joining = child.pthread_join(parent, out(7)).blocks();
  // The joins form a chain, which is no cycle.
  const joiningChild = sibling.pthread_join(child, out(8)).blocks();
  parent.finishes(7);
  joining.returns(0).shows();
  child.finishes(8);
  joiningChild.returns(0);
  orphan.finishes(9);
  main.pthread_join(orphan, out(9));
  // A thread on its way out can still create and join, in a cleanup handler and in a destructor.
  const [key, id, start] = [storage('pthread_key_t', 'key'), storage('pthread_t', 'id'), routine('start')];
  const joins = routine('joins', (r) => {
    r.pthread_create(id, null, start, 5);
    r.pthread_join(id, out(5));
  });
  main.pthread_key_create(key, joins);
  sibling.pthread_setspecific(key, 1);
  sibling.pthread_cleanup_push(joins, null);
  main.pthread_cancel(sibling);
  sibling.pthread_testcancel().ends();
  main.pthread_join(sibling, out('PTHREAD_CANCELED'));
});

scenario('join-initial-thread', ({ main, thread, out, each }) => {
  const how = each(['a joiner that waits', 'a join after its end']);
  const worker = thread('worker');
  const status = each({ 'pthread_exit()': 7, cancellation: 'PTHREAD_CANCELED' });
  const joining = how === 'a joiner that waits' && worker.pthread_join(main, out(status)).blocks();
  if (status === 7) main.pthread_exit(7);
  else {
    main.pthread_cancel(main);
    main.pthread_testcancel().ends();
  }
  if (joining) joining.returns(0);
  else worker.pthread_join(main, out(status));
});

scenario('join-canceled-status', ({ main, thread, storage, int, out, not, each }) => {
  const how = each(['a pending request', 'a thread that is blocked', 'asynchronous cancellation']);
  const canceled = storage('void *', 'canceled');
  const worker = thread('worker');
  if (how === 'a pending request') {
    main.pthread_cancel(worker);
    worker.pthread_testcancel().ends();
    main.pthread_join(worker, out('PTHREAD_CANCELED')).shows();
  } else {
    const isBlocked = how === 'a thread that is blocked';
    const [go, old] = [int('go'), storage('int', 'old')];
    const waiting = worker
      .does(() => {
        if (isBlocked) {
          worker.pause();
          return;
        }
        worker.pthread_setcanceltype('PTHREAD_CANCEL_ASYNCHRONOUS', old);
        worker.wait_for(go, 1);
        // A library need not act before a cancellation point.
        worker.pthread_setcanceltype('PTHREAD_CANCEL_DEFERRED', old);
        worker.pthread_testcancel();
      })
      .blocks();
    const joining = thread('joiner').pthread_join(worker, out('PTHREAD_CANCELED')).blocks();
    main.pthread_cancel(worker);
    main.sets(go, 1);
    waiting.ends();
    joining.returns(0);
  }
  main.sets(canceled, 'PTHREAD_CANCELED');
  main.reads(canceled).is(not(null)).means('PTHREAD_CANCELED');
});

scenario('join-canceled-stays-joinable', ({ main, thread, int, semaphore, out, each }) => {
  const request = each([
    'a request during the wait',
    'a request before the call',
    'a request as the target ends',
  ]);
  if (request === 'a request as the target ends') {
    const [go, joined] = [semaphore('go', 0), int('joined')];
    // The joiner cannot run until it has the request and the target has ended.
    main.use_one_processor();
    const [worker, joiner] = [thread('worker', { priority: 15 }), thread('joiner', { priority: 10 })];
    main.pthread_setschedparam(main, 'SCHED_FIFO', 20);
    const working = worker
      .does(() => {
        worker.sem_wait(go);
        worker.pthread_exit(7);
      })
      .blocks();
    const joining = joiner
      .does(() => {
        joiner.pthread_join(worker, out(7));
        joiner.sets(joined, 1);
        joiner.pause().returns('EINTR');
      })
      .blocks();
    main.does(() => {
      main.sem_post(go);
      main.pthread_cancel(joiner);
    });
    working.ends();
    joining.ends();
    main.when(joined, 0, () =>
      main.pthread_join(worker, out(7)).means('pthread_join() after a canceled one'),
    );
    main.pthread_join(joiner, out('PTHREAD_CANCELED'));
    return;
  }
  const next = each(['a later join', 'a later detach']);
  const worker = thread('worker');
  const joiner = thread('joiner');
  if (request === 'a request before the call') main.pthread_cancel(joiner);
  const joining = joiner
    .pthread_join(worker, null)
    .means('pthread_join() in a thread that is sent a cancellation request');
  if (request === 'a request during the wait') {
    joining.blocks();
    main.pthread_cancel(joiner);
  }
  joining.ends();
  main.pthread_join(joiner, out('PTHREAD_CANCELED'));
  worker.pthread_testcancel();
  if (next === 'a later join') {
    const again = main.pthread_join(worker, out(7)).blocks();
    worker.finishes(7);
    again.returns(0);
  } else main.pthread_detach(worker).returns(0);
});

scenario('join-pending-cancel', ({ main, thread }) => {
  const [zombie, joiner] = [thread('zombie'), thread('joiner')];
  zombie.finishes();
  main.pthread_cancel(joiner);
  joiner
    .pthread_join(zombie, null)
    .ends()
    .means('pthread_join() on a terminated thread, by a caller whose own cancellation is pending,');
});

scenario('join-no-eintr', ({ main, thread, routine, out, each }) => {
  const handler = routine('handler');
  main.handle_signal('SIGUSR1', handler, each({ 'a plain handler': 0, SA_RESTART: 'SA_RESTART' }));
  const worker = thread('worker');
  const joiner = thread('joiner');
  const joining = joiner.pthread_join(worker, out(7)).blocks();
  for (const target of [joiner, joiner, worker]) {
    main.pthread_kill(target, 'SIGUSR1');
    joining.stillBlocks();
  }
  main.ran(handler.on(joiner), handler.on(joiner), handler.on(worker));
  worker.finishes(7);
  joining.returns(0).shows();
});

scenario('join-leaks-nothing', ({ main, routine, storage, int, atMost, each, threadattr }) => {
  const how = each([
    'threads that return',
    'threads that call pthread_exit()',
    'threads that are canceled',
    'a join after the end',
  ]);
  const attr = threadattr('attr', { stackSize: 128 * 1024 });
  const [id, own, status] = [
    storage('pthread_t', 'id'),
    storage('pthread_t', 'own_id'),
    storage('void *', 'status'),
  ];
  const [size, threads] = [int('size'), int('threads')];
  const start = routine('start', (r) => {
    r.pthread_self().into(own);
    if (how === 'threads that are canceled') r.pthread_cancel(own);
    if (how === 'threads that call pthread_exit()') r.pthread_exit(null);
    else r.pthread_testcancel();
  });
  const round = () => {
    for (const result of [status, null]) {
      main.pthread_create(id, attr, start, null);
      if (how === 'a join after the end') main.wait_until_threads(threads);
      main.pthread_join(id, result);
    }
  };
  if (how === 'a join after the end') main.count_threads().into(threads);
  main.races(10, round);
  main.memory_above(0).into(size);
  main.races(200, round);
  main
    .memory_above(size)
    .returns(atMost(512))
    .shows('KiB')
    .means('the growth of the process in KiB, over hundreds of threads,');
});

scenario('join-zombie-holds-resources', ({ main, thread }) => {
  main.allow_threads(1);
  const unjoined = thread('unjoined');
  unjoined.finishes();
  const next = thread('next');
  main.pthread_create(next, null, next, null).returns('EAGAIN', 0).means({
    EAGAIN:
      'with memory for one stack, pthread_create() fails with EAGAIN while a terminated thread is unjoined',
    0: 'with memory for one stack, pthread_create() succeeds while a terminated thread is unjoined',
  });
});

scenario('join-deadlock-cycle', ({ thread }) => {
  const first = thread('first');
  const second = thread('second');
  first.pthread_join(second, null).blocks();
  second
    .pthread_join(first, null)
    .mayFail('EDEADLK', 'blocks')
    .means('the pthread_join() that closes a cycle of two threads');
});

scenario('join-self', ({ thread }) => {
  const worker = thread('worker');
  worker.pthread_join(worker, null).undefined();
});

scenario('join-detached', ({ main, thread }) => {
  const worker = thread('worker');
  main.pthread_detach(worker);
  main
    .pthread_join(worker, null)
    .undefined()
    .means('pthread_join() on a detached thread that is still running');
});

scenario('join-twice', ({ main, thread }) => {
  const worker = thread('worker');
  worker.finishes();
  main.pthread_join(worker, null);
  main
    .pthread_join(worker, null)
    .undefined()
    .means('a second pthread_join() right after the first, on a thread with a default stack,');
});

scenario('join-concurrent', ({ main, thread }) => {
  const worker = thread('worker');
  const joiner = thread('joiner');
  joiner.pthread_join(worker, null).blocks();
  main
    .pthread_join(worker, null)
    .undefined()
    .means("while the target runs, the second thread's pthread_join()");
});

scenario('join-never-created', ({ main, storage }) => {
  const zeroed = storage('pthread_t', 'zeroed');
  main
    .pthread_join(zeroed, null)
    .undefined('thread-id-after-lifetime')
    .means('pthread_join() on a zeroed pthread_t');
});

scenario('join-c11-thread', ({ main, storage, out, onlyInC }) => {
  onlyInC('the reference has no <threads.h>');
  const c11 = storage('pthread_t', 'c11_thread');
  main.start_c11_thread(c11, 7);
  main.pthread_join(c11, out()).undefined().means({
    7: "the exit status is the thread's int, converted to a pointer",
    else: "the exit status is not the thread's int",
  });
});
