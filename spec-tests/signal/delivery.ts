import { scenario } from 'pthread-spec/scenario';

scenario('signal-process-unblocked-thread', ({ main, thread, routine, storage }) => {
  const [signals, pid] = [storage('sigset_t', 'signals'), storage('pid_t', 'pid')];
  const handler = routine('handler');
  const willing = thread('willing');
  main.handle_signal('SIGUSR1', handler, 0);
  main.sigemptyset(signals);
  main.sigaddset(signals, 'SIGUSR1');
  main.pthread_sigmask('SIG_BLOCK', signals, null);
  const waiting = willing.pause().blocks();
  main.getpid().into(pid);
  main.kill(pid, 'SIGUSR1');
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

scenario('signal-process-pending', ({ main, thread, routine, storage }) => {
  const [signals, pid] = [storage('sigset_t', 'signals'), storage('pid_t', 'pid')];
  const handler = routine('handler');
  main.handle_signal('SIGUSR1', handler, 0);
  main.sigemptyset(signals);
  main.sigaddset(signals, 'SIGUSR1');
  main.pthread_sigmask('SIG_BLOCK', signals, null);
  main.getpid().into(pid);
  main.kill(pid, 'SIGUSR1');
  const later = thread('later');
  main.ran();
  later.pthread_sigmask('SIG_UNBLOCK', signals, null);
  main.ran(handler.on(later)).shows();
});

scenario('signal-dedicated-thread', ({ main, thread, storage, out }) => {
  const [signals, pid] = [storage('sigset_t', 'signals'), storage('pid_t', 'pid')];
  main.sigemptyset(signals);
  main.sigaddset(signals, 'SIGTERM');
  main.pthread_sigmask('SIG_BLOCK', signals, null);
  const [listener, worker] = [thread('listener'), thread('worker')];
  const working = worker.pause().blocks();
  const listening = listener.sigwait(signals, out('SIGTERM')).blocks();
  main.getpid().into(pid);
  main.kill(pid, 'SIGTERM');
  listening.returns(0).shows();
  working.stillBlocks();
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
