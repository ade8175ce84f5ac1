import { scenario } from 'pthread-spec/scenario';

scenario('fork-one-thread', ({ main, thread, process, int }) => {
  const go = int('go');
  const woken = int('woken', { shared: true });
  const other = thread('other');
  const child = process('child');
  const waiting = other
    .does(() => {
      other.wait_for(go, 1);
      other.add(woken, 1);
    })
    .blocks();
  main.fork(child);
  child.add(go, 1);
  waiting.stillBlocks();
  main.reads(woken).is(0).shows('threads woken in the child').means({
    0: 'no other thread runs in the child',
    else: 'another thread of the parent runs in the child',
  });
  main.add(go, 1);
  waiting.returns();
  main.reads(woken).is(1).means({
    1: "the parent's other thread goes on once, in the parent",
    else: "the parent's other thread stops, or runs in both processes",
  });
});

scenario('fork-replicates-caller', ({ main, process, storage, out }) => {
  const key = storage('pthread_key_t', 'key');
  const child = process('child');
  main.pthread_key_create(key, null);
  main.pthread_setspecific(key, 7);
  main.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', out('PTHREAD_CANCEL_ENABLE'));
  main.fork(child);
  child.pthread_getspecific(key).returns(7).shows('value');
  child.pthread_setcancelstate('PTHREAD_CANCEL_ENABLE', out('PTHREAD_CANCEL_DISABLE')).shows();
});

scenario('fork-signal-state', ({ main, thread, process, storage }) => {
  const set = storage('sigset_t', 'set');
  const forker = thread('forker');
  const child = process('child');
  main.sigemptyset(set);
  main.sigaddset(set, 'SIGUSR1');
  // The initial thread leaves it unblocked, so the child's mask can only be the caller's.
  forker.pthread_sigmask('SIG_BLOCK', set, null);
  forker.raise('SIGUSR1');
  forker.fork(child);
  child.sigpending(set);
  child.sigismember(set, 'SIGUSR1').returns(0).shows('pending');
  child.pthread_sigmask('SIG_BLOCK', null, set);
  child.sigismember(set, 'SIGUSR1').returns(1).shows('blocked');
  forker.sigpending(set);
  forker.sigismember(set, 'SIGUSR1').returns(1);
});

scenario('fork-realtime-policy', ({ main, process, out, needs }) => {
  needs('realtime');
  for (const [name, policy, priority] of [
    ['fifo_child', 'SCHED_FIFO', 5],
    ['rr_child', 'SCHED_RR', 7],
  ] as const) {
    const child = process(name);
    main.pthread_setschedparam(main, policy, priority);
    main.fork(child);
    child.pthread_getschedparam(child, out(policy), out(priority)).shows();
    // glibc answers that from memory, which the fork copied, so ask the scheduler too.
    child.running_priority().returns(priority);
  }
});

scenario('fork-cpu-clocks-zero', ({ main, process, atMost, needs, onlyInC }) => {
  needs('TCT');
  onlyInC('JavaScript has no clock of CPU time, and the reference counts time spent waiting for a processor');
  const child = process('child');
  main.burn_cpu(200);
  main.fork(child);
  // Clocks that were inherited would read 200 ms or more.
  child
    .read_clock_ms('CLOCK_PROCESS_CPUTIME_ID')
    .returns(atMost(199))
    .shows('process, ms:')
    .means("the child's process CPU time");
  child
    .read_clock_ms('CLOCK_THREAD_CPUTIME_ID')
    .returns(atMost(199))
    .shows('thread, ms:')
    .means("the CPU time of the child's thread");
});

scenario('fork-semaphores-stay-open', ({ main, process, storage, uniqueName }) => {
  const sem = storage('sem_t *', 'sem');
  const child = process('child');
  main.sem_open(uniqueName(), 'O_CREAT | O_EXCL', 0o600, 0).into(sem);
  main.fork(child);
  const waiting = main.sem_wait(sem).blocks();
  child.sem_post(sem).returns(0).shows();
  waiting.returns(0);
});

scenario('fork-child-unsafe-call', ({ main, thread, process, mutex }) => {
  const m = mutex('m');
  const holder = thread('holder');
  const child = process('child');
  holder.pthread_mutex_lock(m);
  main.fork(child);
  holder.pthread_mutex_unlock(m);
  child
    .pthread_mutex_lock(m)
    .undefined()
    .means("the child's pthread_mutex_lock(), on a mutex that another thread held at the fork,");
});

scenario('fork-child-held-lock', ({ main, process, mutex }) => {
  const m = mutex('m');
  const child = process('child');
  main.pthread_mutex_lock(m);
  main.fork(child);
  child
    .pthread_mutex_trylock(m)
    .undefined()
    .means("the child's pthread_mutex_trylock(), on a mutex held at the fork,");
});

scenario('fork-free-lock-usable', ({ main, process, mutex }) => {
  const m = mutex('m', { type: 'errorcheck' });
  const child = process('child');
  main.fork(child);
  main.pthread_mutex_lock(m);
  child.pthread_mutex_trylock(m).returns(0).shows();
  child.pthread_mutex_unlock(m).returns(0);
});

scenario('fork-shared-lock-not-held', ({ main, process, mutex }) => {
  const m = mutex('m', { type: 'errorcheck', pshared: true });
  const recursive = mutex('recursive', { type: 'recursive', pshared: true });
  const child = process('child');
  main.pthread_mutex_lock(m);
  main.pthread_mutex_lock(recursive);
  main.fork(child);
  child.pthread_mutex_trylock(recursive).returns('EBUSY');
  child.pthread_mutex_unlock(m).returns('EPERM').shows();
  const waiting = child.pthread_mutex_lock(m).blocks();
  main.pthread_mutex_unlock(m).returns(0);
  waiting.returns(0);
});

scenario('fork-underscore-no-handlers', ({ main, process, routine }) => {
  const handler = routine('handler');
  const child = process('child');
  main.pthread_atfork(handler, handler, handler);
  main._Fork(child);
  main.ran().shows();
  child.ran();
});

scenario('fork-underscore-signal-safe', ({ main, thread, process, routine, mutex, int }) => {
  const m = mutex('m');
  const forked = int('forked');
  const child = process('child');
  const handler = routine('handler', (r) => {
    r._Fork(child).shows();
    r.add(forked, 1);
  });
  const prepare = routine('prepare', (r) => r.pthread_mutex_lock(m));
  const interrupted = thread('interrupted');
  // With this, fork() would hang in the signal handler.
  main.pthread_atfork(prepare, null, null);
  main.handle_signal('SIGUSR1', handler, 0);
  main.pthread_mutex_lock(m);
  const waiting = interrupted.pthread_mutex_lock(m).blocks();
  main.pthread_kill(interrupted, 'SIGUSR1');
  main.wait_for(forked, 1);
  waiting.stillBlocks();
  child._exit(3);
  main.wait_status(child.pid).returns('exit 3');
});

scenario('fork-eagain', ({ main, process }) => {
  main.drop_privilege();
  main.forbid_processes();
  main.fork(process('child')).returns('EAGAIN').shows('fork');
  main._Fork(process('bare_child')).returns('EAGAIN').shows('_Fork');
});

scenario('fork-enomem', ({ main, process }) => {
  main.exhaust_memory();
  main
    .fork(process('child'))
    .mayFail('ENOMEM', 'success', 'EAGAIN')
    .means({ success: 'the test could not provoke this error, and fork() succeeds' });
});
