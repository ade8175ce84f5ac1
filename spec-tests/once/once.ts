import { scenario } from 'pthread-spec/scenario';

scenario('once-runs-once', ({ main, thread, routine, once }) => {
  const control = once('control');
  const init = routine('init');
  const other = thread('other');
  other.pthread_once(control, init).returns(0);
  main.ran(init.on(other));
  other.pthread_once(control, init).returns(0);
  main.pthread_once(control, init).returns(0);
  main.ran(init.on(other)).shows();
});

scenario('once-control-decides', ({ main, routine, once }) => {
  const [a, b, c] = [once('a'), once('b'), once('c')];
  const [inner, ignored] = [routine('inner'), routine('ignored')];
  const outer = routine('outer', (self) => self.pthread_once(b, inner).returns(0));
  main.pthread_once(a, outer);
  main.pthread_once(a, ignored);
  main.pthread_once(b, ignored);
  main.pthread_once(c, inner);
  main.ran(outer, inner, inner).shows();
});

scenario('once-waits-for-routine', ({ main, thread, routine, once, semaphore }) => {
  const control = once('control');
  const gate = semaphore('gate', 0);
  const init = routine('init', (self) => self.sem_wait(gate));
  const [first, second] = [thread('first'), thread('second')];
  const running = first.pthread_once(control, init).blocks();
  const waiting = second.pthread_once(control, init).blocks().shows('second caller');
  main.sem_post(gate);
  running.returns(0);
  waiting.returns(0);
  main.ran(init.on(first));
});

scenario('once-recursive', ({ main, thread, routine, once }) => {
  const control = once('control');
  const init = routine('init', (self, again) => self.pthread_once(control, again));
  thread('caller').pthread_once(control, init).blocks().shows();
  main.ran(init);
});

scenario('once-not-cancellation-point', ({ main, thread, routine, once, semaphore, out }) => {
  const control = once('control');
  const gate = semaphore('gate', 0);
  const init = routine('init', (self) => self.sem_wait(gate));
  const [first, second] = [thread('first'), thread('second')];
  const running = first.pthread_once(control, init).blocks();
  const waiting = second.pthread_once(control, init).blocks();
  main.pthread_cancel(second);
  waiting.stillBlocks();
  main.sem_post(gate);
  running.returns(0);
  waiting.returns(0).shows();
  second.pthread_testcancel().ends();
  main.pthread_join(second, out('PTHREAD_CANCELED'));
});

scenario('once-canceled-runs-again', ({ main, thread, routine, once }) => {
  const control = once('control');
  const stalls = routine('stalls', (self) => self.pause().returns('EINTR'));
  const completes = routine('completes');
  const [first, second] = [thread('first'), thread('second')];
  const running = first.pthread_once(control, stalls).blocks();
  const waiting = second.pthread_once(control, completes).blocks();
  main.pthread_cancel(first);
  running.ends();
  waiting.returns(0);
  main.pthread_once(control, completes);
  main.ran(stalls.on(first), completes.on(second)).shows();
});

scenario('once-no-eintr', ({ main, thread, routine, once, semaphore }) => {
  const control = once('control');
  const gate = semaphore('gate', 0);
  const init = routine('init', (self) => self.sem_wait(gate));
  const handler = routine('handler');
  const [first, second] = [thread('first'), thread('second')];
  main.handle_signal('SIGUSR1', handler, 0);
  const running = first.pthread_once(control, init).blocks();
  const waiting = second.pthread_once(control, init).blocks();
  main.pthread_kill(second, 'SIGUSR1');
  waiting.stillBlocks();
  main.sem_post(gate);
  running.returns(0);
  waiting.returns(0).shows();
  main.ran(init.on(first), handler.on(second));
});

scenario('once-use-uninitialized', ({ main, routine, storage, int }) => {
  const zeroed = storage('pthread_once_t', 'zeroed');
  const runs = int('runs');
  const init = routine('init', (self) => self.add(runs, 1));
  main.pthread_once(zeroed, init).undefined().means('pthread_once() on a zero-filled control');
  main.reads(runs).observes('runs:').means({
    0: 'the routine does not run',
    1: 'the routine runs once',
    else: 'the routine runs more than once',
  });
});

scenario('once-longjmp', ({ main, thread, routine, once, int, onlyInC }) => {
  onlyInC('JavaScript has no longjmp()');
  const control = once('control');
  const runs = int('runs');
  const init = routine('init', (self) => self.add(runs, 1));
  const later = thread('later');
  main.longjmp_out_of_once(control).undefined().means({ returns: '' });
  later
    .pthread_once(control, init)
    .observes('next call')
    .means("after the jump, another thread's pthread_once() on that control");
  main.reads(runs).observes('runs:').means({
    0: 'its routine does not run',
    else: 'it runs its routine afresh',
  });
});

scenario('once-automatic-control', ({ main, routine, int, onlyInC }) => {
  onlyInC('objects of the reference are never on a stack');
  const runs = int('runs');
  const init = routine('init', (self) => self.add(runs, 1));
  main.once_on_stack(init).undefined();
  main.once_on_stack(init);
  main.reads(runs).observes('runs:').means({
    0: 'the routine never runs',
    1: 'the routine runs only once in two calls of the function that declares the control',
    2: 'the routine runs anew in each call of the function that declares the control',
    else: 'the routine runs more often than it is asked to',
  });
});
