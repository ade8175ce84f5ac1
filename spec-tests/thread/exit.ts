import { scenario } from 'pthread-spec/scenario';

scenario('exit-status-reaches-joiner', ({ main, thread, routine, storage, int, out, each }) => {
  const how = each(['a thread that has terminated', 'a joiner that waits']);
  // What runs on the way out must not change the status.
  const key = storage('pthread_key_t', 'key');
  main.pthread_key_create(key, routine('destructor'));
  const handler = routine('handler');
  for (const [n, status] of ([int('result'), 7, null, -2, 'LONG_MAX', 'LONG_MIN'] as const).entries()) {
    const worker = thread(`worker_${n}`);
    if (n === 1) worker.pthread_setspecific(key, 1);
    if (n === 1) worker.pthread_cleanup_push(handler, 2);
    const joining = how === 'a joiner that waits' && main.pthread_join(worker, out(status)).blocks();
    worker.pthread_exit(status);
    if (joining) joining.returns(0);
    else main.pthread_join(worker, out(status));
  }
});

scenario('exit-by-return', ({ main, thread, routine, storage, out, each, threadKinds, threadattr }) => {
  const kind = each(threadKinds);
  const attr = threadattr('attr', kind);
  const key = storage('pthread_key_t', 'key');
  const destructor = routine('destructor');
  main.pthread_key_create(key, destructor);
  const worker = thread('worker');
  main.pthread_create(worker, attr, worker, null);
  worker.pthread_setspecific(key, 1);
  worker.finishes(7);
  if (!kind.detached) main.pthread_join(worker, out(7)).shows('joined with status');
  main.ran(destructor.on(worker)).shows();
  for (const [n, status] of ([null, -2, 'LONG_MAX', 'LONG_MIN'] as const).entries()) {
    const other = thread(`other_${n}`);
    other.finishes(status);
    main.pthread_join(other, out(status));
  }
});

scenario('exit-ends-caller-only', ({ main, thread, semaphore, out, each }) => {
  const how = each(['a joinable creator', 'a detached creator']);
  const go = semaphore('go', 0);
  const creator = thread('creator');
  const worker = thread('worker', { by: creator });
  const waiting = worker.sem_wait(go).blocks();
  if (how === 'a detached creator') main.pthread_detach(creator);
  creator.pthread_exit(null);
  if (how === 'a joinable creator') main.pthread_join(creator, null);
  waiting.stillBlocks();
  main.sem_post(go);
  waiting.returns(0);
  worker.pthread_testcancel();
  worker.finishes(7);
  main.pthread_join(worker, out(7)).shows('joined with status');
});

scenario('exit-releases-nothing', ({ main, thread, routine, mutex, each }) => {
  const [options, isInitial] = each({
    'a default mutex': [undefined, false],
    'an error-checking mutex': [{ type: 'errorcheck' }, false],
    'a recursive mutex': [{ type: 'recursive' }, false],
    'a process-shared mutex': [{ pshared: true }, false],
    'the initial thread': [undefined, true],
  });
  const m = mutex('m', options);
  const handler = routine('at_exit');
  const other = thread('other');
  const [leaving, staying] = isInitial ? [main, other] : [other, main];
  leaving.atexit(handler).returns(0);
  leaving.pthread_mutex_lock(m);
  leaving.pthread_exit(null);
  staying.pthread_join(leaving, null);
  staying.pthread_mutex_trylock(m).returns('EBUSY').shows('trylock');
  staying.ran();
});

scenario('exit-initial-thread', ({ main, thread, int, out, each, onlyInC }) => {
  const how = each(['a joinable thread', 'a detached thread', 'a thread that reads the environment']);
  const count = int('count');
  const worker = thread('worker');
  if (how === 'a detached thread') main.pthread_detach(worker);
  main.pthread_exit(null);
  if (how === 'a thread that reads the environment') {
    onlyInC('the reference has no environment');
    worker.read_environment();
  }
  worker.pthread_testcancel();
  worker.add(count, 1);
  worker.reads(count).is(1).shows('steps taken afterward:').means({
    1: 'it runs on',
    else: "another thread does no more work after the initial thread's pthread_exit()",
  });
  // Nor does the process end with the next thread to leave.
  const next = thread('next', { by: worker });
  next.pthread_exit(7);
  worker.pthread_join(next, out(7));
});

scenario('exit-last-thread', ({ main, process, thread, routine, storage, int, not, each, threadattr }) => {
  const how = each([
    'the only thread',
    'an earlier pthread_create() that failed',
    'a thread that outlives the first',
    'a detached thread that returns',
    'a thread that is canceled',
    'a thread that is canceled asynchronously',
    'an initial thread that is canceled',
    'earlier threads that ended in every way',
  ]);
  if (how === 'the only thread' || how === 'an earlier pthread_create() that failed') {
    const [ran, child] = [int('handler_ran', { shared: true }), process('child')];
    const refused = how !== 'the only thread' && threadattr('attr', { policy: 'SCHED_FIFO', priority: 10 });
    main.fork(child);
    child.atexit(routine('at_exit', (r) => r.add(ran, 1))).returns(0);
    if (refused) child.drop_privilege();
    if (refused)
      child.pthread_create(storage('pthread_t', 'id'), refused, routine('start'), null).returns(not(0));
    child.pthread_exit(7);
    main.wait_status(child.pid).returns('exit 0').shows();
    main.reads(ran).is(1).shows('atexit handlers run:').means('the number of calls of the atexit() handler');
    return;
  }
  // No thread is left to look, so a handler shows that it ran by ending the process with a status of its own.
  const status = each({ 'no atexit() handler': 0, 'an atexit() handler that calls _exit(4)': 4 });
  if (status) main.atexit(routine('at_exit', (r) => r._exit(status))).returns(0);
  const old = storage('int', 'old');
  const cancelsItself = (t: typeof main, isAsynchronous: boolean) =>
    t.does(() => {
      if (isAsynchronous) t.pthread_setcanceltype('PTHREAD_CANCEL_ASYNCHRONOUS', old);
      t.pthread_cancel(t);
      // A library need not act before a cancellation point.
      t.pthread_setcanceltype('PTHREAD_CANCEL_DEFERRED', old);
      t.pthread_testcancel();
    });
  if (how === 'earlier threads that ended in every way') {
    for (const fate of ['joined', 'detached', 'left'])
      for (const end of ['return', 'exit', 'deferred', 'asynchronous']) {
        const earlier = thread(`${fate}_${end}`);
        if (fate === 'detached') main.pthread_detach(earlier);
        if (end === 'return') earlier.finishes();
        else if (end === 'exit') earlier.pthread_exit(null);
        else cancelsItself(earlier, end === 'asynchronous').ends();
        if (fate === 'joined') main.pthread_join(earlier, null);
      }
    main.pthread_exit(3).exits(status);
    return;
  }
  const last = thread('last');
  if (how === 'a detached thread that returns') main.pthread_detach(last);
  if (how === 'a thread that is canceled') main.pthread_cancel(last);
  if (how === 'an initial thread that is canceled') cancelsItself(main, false).ends();
  else main.pthread_exit(3);
  if (how === 'a detached thread that returns') last.finishes(7).exits(status);
  else if (how === 'a thread that is canceled') last.pthread_testcancel().exits(status);
  else if (how === 'a thread that is canceled asynchronously') cancelsItself(last, true).exits(status);
  else if (how === 'an initial thread that is canceled') last.finishes(7).exits(status);
  else last.pthread_exit(7).exits(status);
});

scenario('exit-first-thread-of-child', ({ main, process, thread }) => {
  const child = process('child');
  main.fork(child);
  const last = thread('last', { by: child });
  child.pthread_exit(3);
  last
    .pthread_exit(7)
    .means("in a forked child whose first thread has exited, another thread's pthread_exit()");
  main.wait_status(child.pid).returns('exit 0').shows();
});

scenario('exit-main-returns', ({ main, thread, routine, int, each }) => {
  const how = each(['a joinable thread', 'a detached thread', 'an atexit() handler']);
  const worker = thread('worker');
  if (how === 'a detached thread') main.pthread_detach(worker);
  worker.wait_for(int('never'), 1).blocks();
  // The handler shows that it ran by ending the process with a status of its own.
  if (how === 'an atexit() handler') main.atexit(routine('at_exit', (r) => r._exit(4))).returns(0);
  main.finishes(3).exits(how === 'an atexit() handler' ? 4 : 3);
});

scenario('exit-status-dead-stack', ({ main, thread, storage, onlyInC }) => {
  onlyInC('JavaScript has no pointers to local variables');
  const status = storage('void *', 'status');
  const worker = thread('worker');
  worker.exit_with_local(7).ends();
  main.pthread_join(worker, status);
  main.points_to(status, 7).undefined().shows('value intact:').means({
    0: 'after pthread_join(), a local int in a small stack frame no longer holds its value',
    nonzero: 'after pthread_join(), a local int in a small stack frame still holds its value',
    SIGSEGV: 'after pthread_join(), reading the variable crashes with SIGSEGV',
  });
});

scenario('exit-during-exit', ({ main, thread, routine, int, out }) => {
  const runs = int('runs');
  const handler = routine('handler', (r) => {
    r.add(runs, 1);
    r.when(runs, 1, () => r.pthread_exit(2).undefined().means({ ends: '' }));
  });
  const worker = thread('worker');
  worker.pthread_cleanup_push(handler, null);
  worker.pthread_exit(1);
  main.pthread_join(worker, out()).shows('status').means({
    1: 'pthread_join() gives the value of the first pthread_exit()',
    2: 'pthread_join() gives the value of the second pthread_exit()',
    else: 'pthread_join() gives the value of neither pthread_exit()',
  });
  main.reads(runs).observes('handler runs:').means({
    0: 'the cleanup handler does not run',
    1: 'the cleanup handler that exits is not run again',
    2: 'the cleanup handler, which exits only on its first run, is run again',
    else: 'the cleanup handler runs more than twice',
  });
});
