import { scenario } from 'pthread-spec/scenario';

scenario('signal-process-unblocked-thread', ({ main, thread, routine, storage, crowd, each }) => {
  const [signals, pid] = [storage('sigset_t', 'signals'), storage('pid_t', 'pid')];
  const handler = routine('handler');
  main.handle_signal('SIGUSR1', handler, 0);
  main.sigemptyset(signals);
  main.sigaddset(signals, 'SIGUSR1');
  main.pthread_sigmask('SIG_BLOCK', signals, null);
  crowd('unwilling', 8, (t) => t.pause());
  const created = thread('created');
  const [willing, sender] = each({
    'a created thread': [created, main],
    'the initial thread': [main, created],
  });
  willing.pthread_sigmask('SIG_UNBLOCK', signals, null);
  const waiting = willing.pause().blocks();
  sender.getpid().into(pid);
  sender.kill(pid, 'SIGUSR1');
  waiting.returns('EINTR');
  main.ran(handler.on(willing)).shows();
});

scenario('signal-process-any-thread', ({ main, thread, routine, storage, returned }) => {
  const [signals, pid] = [storage('sigset_t', 'signals'), storage('pid_t', 'pid')];
  const handler = routine('handler');
  const [a, b] = [thread('a'), thread('b')];
  main.handle_signal('SIGUSR1', handler, 0);
  main.sigemptyset(signals);
  main.sigaddset(signals, 'SIGUSR1');
  main.pthread_sigmask('SIG_BLOCK', signals, null);
  const waits = [a.pause().blocks(), b.pause().blocks()];
  main.getpid().into(pid);
  main.kill(pid, 'SIGUSR1');
  returned(...waits)
    .is(1)
    .shows('threads interrupted:')
    .means({
      1: 'a signal from kill() goes to one of two threads that have it unblocked; the test does not tell which',
      0: 'a signal from kill() interrupts neither of two threads that have it unblocked',
      2: 'a signal from kill() interrupts both threads that have it unblocked',
    });
  main.ran(handler);
});

scenario('signal-process-one-thread', ({ main, thread, routine, storage, int }) => {
  const pid = storage('pid_t', 'pid');
  const deliveries = int('deliveries');
  const handler = routine('handler', (self) => self.add(deliveries, 1));
  const others = [thread('a'), thread('b')];
  main.handle_signal('SIGUSR1', handler, 0);
  main.getpid().into(pid);
  main.kill(pid, 'SIGUSR1');
  main.wait_for(deliveries, 1);
  // A thread that had been sent a copy would handle it before it ended.
  for (const other of others) {
    other.pthread_exit(null);
    main.pthread_join(other, null);
  }
  main.ran(handler);
});

scenario('signal-process-pending', ({ main, thread, routine, storage, each }) => {
  const [signals, pid] = [storage('sigset_t', 'signals'), storage('pid_t', 'pid')];
  const handler = routine('handler');
  main.handle_signal('SIGUSR1', handler, 0);
  main.sigemptyset(signals);
  main.sigaddset(signals, 'SIGUSR1');
  main.pthread_sigmask('SIG_BLOCK', signals, null);
  const earlier = thread('earlier');
  main.getpid().into(pid);
  main.kill(pid, 'SIGUSR1');
  // Threads that begin and end in any way leave it pending.
  const [returning, exiting, canceled] = [thread('returning'), thread('exiting'), thread('canceled')];
  returning.finishes();
  exiting.pthread_exit(null);
  main.pthread_cancel(canceled);
  canceled.pthread_testcancel().ends();
  for (const ended of [returning, exiting, canceled]) main.pthread_join(ended, null);
  const receiver = each({
    'a later thread': thread('later'),
    'an earlier thread': earlier,
    'the sender': main,
  });
  main.ran();
  receiver.pthread_sigmask('SIG_UNBLOCK', signals, null);
  main.ran(handler.on(receiver)).shows();
});

scenario('signal-dedicated-thread', ({ main, thread, routine, storage, each, out, onlyInC }) => {
  const [signals, pid] = [storage('sigset_t', 'signals'), storage('pid_t', 'pid')];
  const sig = each(['SIGTERM', 'SIGRTMAX']);
  if (sig === 'SIGRTMAX') onlyInC('the reference has no realtime signals');
  if (each({ 'the default action': false, 'a handler': true }))
    main.handle_signal(sig, routine('handler'), 0);
  main.sigemptyset(signals);
  main.sigaddset(signals, 'SIGINT');
  main.sigaddset(signals, sig);
  main.pthread_sigmask('SIG_BLOCK', signals, null);
  const [listener, worker] = [thread('listener'), thread('worker')];
  const working = worker.pause().blocks();
  const listening = listener.sigwait(signals, out(sig)).blocks();
  main.getpid().into(pid);
  main.kill(pid, sig);
  listening.returns(0).shows();
  working.stillBlocks();
  listener.sigwait(signals, storage('int', 'again')).blocks();
  main.ran();
});

scenario('signal-sigwait-unblocked', ({ main, thread, routine, storage }) => {
  const signals = storage('sigset_t', 'signals');
  const listener = thread('listener');
  main.handle_signal('SIGUSR1', routine('handler'), 0);
  main.sigemptyset(signals);
  main.sigaddset(signals, 'SIGUSR1');
  listener
    .sigwait(signals, storage('int', 'sig'))
    .undefined()
    .means({ blocks: 'sigwait() reports no error, and blocks; the test sends no signal' });
});

scenario('signal-handler-unsafe-call', ({ main, thread, routine, mutex }) => {
  const m = mutex('m');
  const handler = routine('handler', (self) =>
    self
      .pthread_mutex_lock(m)
      .undefined()
      .means('pthread_mutex_lock() in a signal handler, on a mutex that another thread holds,'),
  );
  const target = thread('target');
  main.handle_signal('SIGUSR1', handler, 0);
  main.pthread_mutex_lock(m);
  const locking = target.pthread_mutex_lock(m).blocks();
  main.pthread_kill(target, 'SIGUSR1');
  locking.observes();
});

scenario('signal-sigwait-one-thread', ({ main, thread, storage, returned, out }) => {
  const [signals, pid] = [storage('sigset_t', 'signals'), storage('pid_t', 'pid')];
  main.sigemptyset(signals);
  main.sigaddset(signals, 'SIGUSR1');
  main.pthread_sigmask('SIG_BLOCK', signals, null);
  const [first, named, last] = [thread('first'), thread('named'), thread('last')];
  const earlier = first.sigwait(signals, out('SIGUSR1')).blocks();
  const chosen = named.sigwait(signals, out('SIGUSR1')).blocks();
  const later = last.sigwait(signals, out('SIGUSR1')).blocks();
  main.pthread_kill(named, 'SIGUSR1');
  chosen.returns(0).shows('the thread named');
  returned(earlier, later).is(0);
  main.getpid().into(pid);
  main.kill(pid, 'SIGUSR1');
  returned(earlier, later).is(1).shows('of two, after kill:');
});
