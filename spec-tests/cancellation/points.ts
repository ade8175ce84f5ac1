import { scenario } from 'pthread-spec/scenario';

scenario('cancel-wakes-blocked', ({ main, thread, storage, out }) => {
  const signals = storage('sigset_t', 'signals');
  main.sigemptyset(signals);
  main.sigaddset(signals, 'SIGUSR1');
  main.pthread_sigmask('SIG_BLOCK', signals, null);
  const [first, second] = [thread('first'), thread('second')];
  const pausing = first.pause().blocks();
  const waiting = second.sigwait(signals, storage('int', 'sig')).blocks();
  main.pthread_cancel(first);
  pausing.ends();
  main.pthread_cancel(second);
  waiting.ends();
  main.pthread_join(first, out('PTHREAD_CANCELED')).shows('pause');
  main.pthread_join(second, out('PTHREAD_CANCELED')).shows('sigwait');
});

scenario('cancel-pending-at-point', ({ main, thread, storage, out }) => {
  const signals = storage('sigset_t', 'signals');
  main.sigemptyset(signals);
  main.sigaddset(signals, 'SIGUSR1');
  main.pthread_sigmask('SIG_BLOCK', signals, null);
  const target = thread('target');
  main.pthread_kill(target, 'SIGUSR1');
  main.pthread_cancel(target);
  target.sigwait(signals, storage('int', 'sig')).ends();
  main.pthread_join(target, out('PTHREAD_CANCELED'));
});

scenario('cancel-races-event', ({ main, thread, storage, out }) => {
  const signals = storage('sigset_t', 'signals');
  main.sigemptyset(signals);
  main.sigaddset(signals, 'SIGUSR1');
  main.pthread_sigmask('SIG_BLOCK', signals, null);
  const target = thread('target');
  // Whichever of the two calls acts on the request, it must not be lost.
  const waiting = target
    .does(() => {
      target.sigwait(signals, storage('int', 'sig'));
      target.pause().returns('EINTR');
    })
    .blocks();
  main.does(() => {
    main.pthread_kill(target, 'SIGUSR1');
    main.pthread_cancel(target);
  });
  waiting.ends();
  main.pthread_join(target, out('PTHREAD_CANCELED')).shows().means({
    PTHREAD_CANCELED:
      'the thread is canceled in sigwait() or at its next cancellation point; the test does not tell which',
    else: 'the thread is never canceled',
  });
});

scenario('cancel-no-other-points', ({ main, thread, mutex, spinlock, semaphore, out }) => {
  const m = mutex('m');
  const lock = spinlock('lock');
  const s = semaphore('s', 0);
  const target = thread('target');
  main.pthread_cancel(target);
  target.pthread_spin_lock(lock);
  target.pthread_spin_unlock(lock);
  target.sem_post(s);
  target.sem_trywait(s);
  main.pthread_mutex_lock(m);
  const waiting = target.pthread_mutex_lock(m).blocks();
  main.pthread_mutex_unlock(m);
  waiting.returns(0).shows('lock with a request pending');
  target.pthread_testcancel().ends();
  main.pthread_join(target, out('PTHREAD_CANCELED'));
});

scenario('cancel-async-unsafe-call', ({ main, thread, mutex, out }) => {
  const m = mutex('m');
  const target = thread('target');
  main.pthread_mutex_lock(m);
  target.pthread_setcanceltype('PTHREAD_CANCEL_ASYNCHRONOUS', out('PTHREAD_CANCEL_DEFERRED'));
  const locking = target.pthread_mutex_lock(m).blocks();
  main.pthread_cancel(target);
  locking.undefined().means({
    ends: 'a thread that waits in pthread_mutex_lock() is canceled there',
    blocks: 'a thread that waits in pthread_mutex_lock() stays blocked, and is not canceled',
  });
});

scenario('cancel-in-signal-handler', ({ main, thread, routine, mutex }) => {
  const m = mutex('m');
  const handler = routine('handler', (self) =>
    self.pause().undefined().means({
      ends: 'the thread is canceled at a pause() in a handler that interrupted pthread_mutex_lock()',
      blocks:
        'a pause() in a handler that interrupted pthread_mutex_lock() blocks, and the thread is not canceled',
    }),
  );
  const target = thread('target');
  main.handle_signal('SIGUSR1', handler, 0);
  main.pthread_mutex_lock(m);
  main.pthread_cancel(target);
  const locking = target.pthread_mutex_lock(m).blocks();
  main.pthread_kill(target, 'SIGUSR1');
  locking.observes();
});
