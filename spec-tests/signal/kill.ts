import { scenario } from 'pthread-spec/scenario';

scenario('kill-targets-thread', ({ main, thread, routine }) => {
  const handler = routine('handler');
  const [target, bystander] = [thread('target'), thread('bystander')];
  main.handle_signal('SIGUSR1', handler, 0);
  const undisturbed = bystander.pause().blocks();
  const waiting = target.pause().blocks();
  main.pthread_kill(target, 'SIGUSR1').returns(0);
  waiting.returns('EINTR');
  undisturbed.stillBlocks();
  main.ran(handler.on(target)).shows();
});

scenario('kill-self-before-return', ({ main, thread, routine }) => {
  const handler = routine('handler');
  const sender = thread('sender');
  main.handle_signal('SIGUSR1', handler, 0);
  sender.does(() => {
    sender.pthread_kill(sender, 'SIGUSR1');
    sender.ran(handler.on(sender));
  });
});

scenario('kill-blocked-stays-pending', ({ main, thread, routine, storage }) => {
  const [signals, pending] = [storage('sigset_t', 'signals'), storage('sigset_t', 'pending')];
  const target = thread('target');
  main.handle_signal('SIGUSR1', routine('handler'), 0);
  main.sigemptyset(signals);
  main.sigaddset(signals, 'SIGUSR1');
  main.sigaddset(signals, 'SIGSEGV');
  target.pthread_sigmask('SIG_BLOCK', signals, null);
  main.pthread_kill(target, 'SIGUSR1').returns(0);
  main.pthread_kill(target, 'SIGSEGV').returns(0);
  target.sigpending(pending);
  target.sigismember(pending, 'SIGUSR1').returns(1).shows('pending:');
  target.sigismember(pending, 'SIGSEGV').returns(1);
  main.ran();
});

scenario('kill-not-queued', ({ main, routine, storage, int }) => {
  const signals = storage('sigset_t', 'signals');
  const deliveries = int('deliveries');
  const handler = routine('handler', (self) => self.add(deliveries, 1));
  main.handle_signal('SIGUSR1', handler, 0);
  main.sigemptyset(signals);
  main.sigaddset(signals, 'SIGUSR1');
  main.pthread_sigmask('SIG_BLOCK', signals, null);
  main.repeats(3, () => main.pthread_kill(main, 'SIGUSR1'));
  main.pthread_sigmask('SIG_UNBLOCK', signals, null);
  main.reads(deliveries).is(1, 2, 3).shows('deliveries of 3:').means({
    1: 'a signal that pthread_kill() sent three times while it was blocked is delivered once',
    2: 'a signal that pthread_kill() sent three times while it was blocked is delivered twice',
    3: 'a signal that pthread_kill() sent three times while it was blocked is delivered three times',
    else: 'a signal that pthread_kill() sent three times is never delivered, or more than three times',
  });
});

scenario('kill-action-is-shared', ({ main, thread, routine }) => {
  const [replaced, current] = [routine('replaced'), routine('current')];
  const other = thread('other');
  main.handle_signal('SIGUSR1', replaced, 0);
  other.handle_signal('SIGUSR1', current, 0);
  main.pthread_kill(main, 'SIGUSR1');
  main.ran(current.on(main));
});

scenario('kill-fatal-ends-process', ({ main, thread }) => {
  const target = thread('target');
  main.pause().blocks();
  target.pthread_kill(target, 'SIGTERM').killedBy('SIGTERM').shows('process ends by');
});

scenario('kill-zombie', ({ main, thread, routine }) => {
  const target = thread('target');
  main.handle_signal('SIGUSR1', routine('handler'), 0);
  target.finishes();
  main.pthread_kill(target, 'SIGUSR1').returns(0).shows();
  main.pthread_join(target, null);
  main.ran();
});

scenario('kill-zero-not-liveness', ({ main, thread }) => {
  const target = thread('target');
  target.finishes();
  main.pthread_kill(target, 0).returns(0, 'EINVAL');
});

scenario('kill-einval', ({ main, thread }) => {
  const target = thread('target');
  const waiting = target.pause().blocks();
  main.pthread_kill(target, -1).returns('EINVAL').shows();
  main.pthread_kill(target, 12345).returns('EINVAL');
  waiting.stillBlocks();
});

scenario('kill-zero-einval', ({ main, thread }) => {
  main.pthread_kill(thread('target'), 0).mayFail('EINVAL').means('pthread_kill() with signal 0');
});
