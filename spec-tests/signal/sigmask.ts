import { scenario } from 'pthread-spec/scenario';

scenario('sigmask-changes-mask', ({ main, routine, storage }) => {
  const [one, two] = [storage('sigset_t', 'one'), storage('sigset_t', 'two')];
  const [usr1, usr2] = [routine('usr1'), routine('usr2')];
  for (const [set, sig, handler] of [
    [one, 'SIGUSR1', usr1],
    [two, 'SIGUSR2', usr2],
  ] as const) {
    main.handle_signal(sig, handler, 0);
    main.sigemptyset(set);
    main.sigaddset(set, sig);
    main.pthread_sigmask('SIG_BLOCK', set, null);
  }
  main.raise('SIGUSR1');
  main.raise('SIGUSR2');
  main.ran();
  main.pthread_sigmask('SIG_UNBLOCK', two, null);
  main.ran(usr2);
  main.pthread_sigmask('SIG_SETMASK', two, null);
  main.raise('SIGUSR2');
  main.ran(usr2, usr1).shows();
});

scenario('sigmask-returns-previous', ({ main, storage }) => {
  const [signals, old] = [storage('sigset_t', 'signals'), storage('sigset_t', 'old')];
  main.sigemptyset(signals);
  main.sigaddset(signals, 'SIGUSR1');
  main.pthread_sigmask('SIG_SETMASK', signals, null);
  main.sigaddset(signals, 'SIGUSR2');
  main.pthread_sigmask('SIG_SETMASK', signals, old);
  main.sigismember(old, 'SIGUSR1').returns(1).shows('blocked before:');
  main.sigismember(old, 'SIGUSR2').returns(0).shows('just blocked:');
  main.pthread_sigmask('SIG_SETMASK', null, null).returns(0);
  main.pthread_sigmask(12345, null, old).returns(0);
  main.sigismember(old, 'SIGUSR2').returns(1);
});

scenario('sigmask-per-thread', ({ main, thread, routine, storage }) => {
  const signals = storage('sigset_t', 'signals');
  const handler = routine('handler');
  const other = thread('other');
  main.handle_signal('SIGUSR1', handler, 0);
  main.sigemptyset(signals);
  main.sigaddset(signals, 'SIGUSR1');
  main.pthread_sigmask('SIG_BLOCK', signals, null);
  main.raise('SIGUSR1');
  other.raise('SIGUSR1');
  main.ran(handler.on(other));
});

scenario('sigmask-unblock-delivers', ({ main, routine, storage }) => {
  const signals = storage('sigset_t', 'signals');
  const handler = routine('handler');
  main.handle_signal('SIGUSR1', handler, 0);
  main.sigemptyset(signals);
  main.sigaddset(signals, 'SIGUSR1');
  main.pthread_sigmask('SIG_BLOCK', signals, null);
  main.raise('SIGUSR1');
  main.ran();
  main.does(() => {
    main.pthread_sigmask('SIG_UNBLOCK', signals, null);
    main.ran(handler).shows();
  });
});

scenario('sigmask-unblockable', ({ main, storage }) => {
  const [signals, mask] = [storage('sigset_t', 'signals'), storage('sigset_t', 'mask')];
  main.sigfillset(signals);
  main.pthread_sigmask('SIG_BLOCK', signals, null).returns(0).shows();
  main.pthread_sigmask('SIG_BLOCK', null, mask);
  main.sigismember(mask, 'SIGTERM').returns(1);
  main.sigismember(mask, 'SIGKILL').returns(0);
  main.sigismember(mask, 'SIGSTOP').returns(0);
});

scenario('sigmask-does-not-block-cancel', ({ main, thread, storage, out }) => {
  const signals = storage('sigset_t', 'signals');
  const target = thread('target');
  target.sigfillset(signals);
  target.pthread_sigmask('SIG_SETMASK', signals, null);
  const waiting = target.pause().blocks();
  main.pthread_cancel(target);
  waiting.ends();
  main.pthread_join(target, out('PTHREAD_CANCELED')).shows();
});

scenario('sigmask-restored-after-handler', ({ main, routine, storage }) => {
  const mask = storage('sigset_t', 'mask');
  const handler = routine('handler', (self) => {
    self.sigemptyset(mask);
    self.sigaddset(mask, 'SIGUSR2');
    self.pthread_sigmask('SIG_BLOCK', mask, null).returns(0);
  });
  main.handle_signal('SIGUSR1', handler, 0);
  main.raise('SIGUSR1');
  main.ran(handler);
  main.pthread_sigmask('SIG_BLOCK', null, mask);
  main.sigismember(mask, 'SIGUSR2').returns(0).shows('still blocked:');
});

scenario('sigmask-blocked-fault', ({ main, routine, storage, onlyInC }) => {
  onlyInC('JavaScript has no hardware faults');
  const signals = storage('sigset_t', 'signals');
  const nowhere = storage('void *', 'nowhere');
  const handler = routine('handler', (self) => self._exit(1));
  main.handle_signal('SIGSEGV', handler, 0);
  main.sigemptyset(signals);
  main.sigaddset(signals, 'SIGSEGV');
  main.pthread_sigmask('SIG_BLOCK', signals, null);
  main.memset(nowhere, 0, 1).undefined().means({
    SIGSEGV:
      'after pthread_sigmask() blocks SIGSEGV, a null-pointer write kills the process without running the handler',
    'exit 1': 'the handler for SIGSEGV runs although the signal is blocked',
  });
});

scenario('sigmask-einval', ({ main, storage }) => {
  const [signals, mask] = [storage('sigset_t', 'signals'), storage('sigset_t', 'mask')];
  main.sigemptyset(signals);
  main.sigaddset(signals, 'SIGUSR1');
  main.pthread_sigmask(12345, signals, null).returns('EINVAL');
  main.pthread_sigmask('SIG_BLOCK', null, mask);
  main.sigismember(mask, 'SIGUSR1').returns(0);
});
