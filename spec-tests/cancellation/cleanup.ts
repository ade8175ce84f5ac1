import { scenario } from 'pthread-spec/scenario';

scenario('cleanup-runs-on-cancel', ({ main, thread, routine }) => {
  const outer = routine('outer', (self) => self.reads(self.arg).is(1));
  const inner = routine('inner', (self) => self.reads(self.arg).is(2));
  const [target, bystander] = [thread('target'), thread('bystander')];
  target.pthread_cleanup_push(outer, 1);
  bystander.pthread_cleanup_push(routine('unrelated'), null);
  target.pthread_cleanup_push(inner, 2);
  const waiting = target.pause().blocks();
  main.ran();
  main.pthread_cancel(target);
  waiting.ends();
  main.pthread_join(target, null);
  main.ran(inner.on(target), outer.on(target)).shows();
  bystander.pthread_cleanup_pop(0);
});

scenario('cleanup-runs-on-exit', ({ main, thread, routine }) => {
  const cleanup = routine('cleanup', (self) => self.reads(self.arg).is(42));
  const worker = thread('worker');
  worker.pthread_cleanup_push(cleanup, 42);
  worker.pthread_exit(null);
  main.pthread_join(worker, null);
  main.ran(cleanup.on(worker)).shows();
});

scenario('cleanup-pop-removes', ({ main, thread, routine }) => {
  const outer = routine('outer');
  const inner = routine('inner', (self) => self.reads(self.arg).is(42));
  const worker = thread('worker');
  worker.pthread_cleanup_push(outer, null);
  worker.pthread_cleanup_push(inner, 42);
  worker.pthread_cleanup_push(routine('discarded'), null);
  worker.pthread_cleanup_pop(0);
  worker.pthread_cleanup_pop(1);
  main.ran(inner.on(worker)).shows();
  worker.pthread_exit(null);
  main.pthread_join(worker, null);
  main.ran(inner, outer).means({
    inner: 'pthread_exit() skips a handler that was never popped',
    'inner then outer': 'pthread_exit() runs just the handler that was never popped',
  });
});

scenario('cleanup-not-on-process-exit', ({ main, process, routine, int }) => {
  const cleaned = int('cleaned', { shared: true });
  const cleanup = routine('cleanup', (self) => self.add(cleaned, 1));
  const child = process('child');
  main.fork(child);
  child.pthread_cleanup_push(cleanup, null);
  child.exit(0);
  main.wait_status(child.pid).returns('exit 0');
  main
    .reads(cleaned)
    .is(0)
    .shows('handlers run:')
    .means({ 0: 'exit() runs no cleanup handler', else: 'exit() runs a cleanup handler' });
});

scenario('cleanup-not-canceled-again', ({ main, thread, routine, int, out }) => {
  const finished = int('finished');
  const [target, helper] = [thread('target'), thread('helper')];
  const cleanup = routine('cleanup', (self) => {
    self.pthread_testcancel();
    self.pthread_join(helper, null);
    self.add(finished, 1);
  });
  target.pthread_cleanup_push(cleanup, null);
  main.pthread_cancel(target);
  const cleaning = target.pthread_testcancel().blocks();
  main.pthread_cancel(target).returns(0).means('a second pthread_cancel()');
  cleaning.stillBlocks();
  helper.finishes();
  cleaning.ends();
  main.reads(finished).is(1).means({
    1: 'the cleanup handler runs to its end',
    else: 'the cleanup handler does not run to its end',
  });
  main.pthread_join(target, out('PTHREAD_CANCELED')).shows();
});

scenario('cleanup-exit-ignores-request', ({ main, thread, routine, int, out }) => {
  const finished = int('finished');
  const cleanup = routine('cleanup', (self) => {
    self.pthread_testcancel();
    self.add(finished, 1);
  });
  const worker = thread('worker');
  worker.pthread_cleanup_push(cleanup, null);
  main.pthread_cancel(worker);
  worker.pthread_exit(7);
  main.pthread_join(worker, out(7)).shows('status');
  main.reads(finished).is(1).means({
    1: 'the cleanup handler runs to its end',
    else: 'the cleanup handler does not run to its end',
  });
});

scenario('cleanup-state-disabled', ({ main, thread, routine, out }) => {
  const cleanup = routine('cleanup', (self) => {
    self.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', out('PTHREAD_CANCEL_DISABLE')).means({
      PTHREAD_CANCEL_DISABLE: 'it is PTHREAD_CANCEL_DISABLE',
      EINVAL: 'pthread_setcancelstate() fails with EINVAL',
      else: 'pthread_setcancelstate() in a cleanup handler finds that the state is still PTHREAD_CANCEL_ENABLE',
    });
    self.pthread_setcanceltype('PTHREAD_CANCEL_DEFERRED', out('PTHREAD_CANCEL_DEFERRED'));
  });
  const target = thread('target');
  target.pthread_cleanup_push(cleanup, null);
  main.pthread_cancel(target);
  target.pthread_testcancel().ends();
  const exiting = thread('exiting');
  exiting.pthread_cleanup_push(cleanup, null);
  exiting.pthread_setcanceltype('PTHREAD_CANCEL_ASYNCHRONOUS', out('PTHREAD_CANCEL_DEFERRED'));
  exiting.pthread_exit(null);
  main.ran(cleanup.on(target), cleanup.on(exiting)).shows().means({
    'cleanup in target': 'pthread_exit() does not run the cleanup handler',
    'cleanup in target then cleanup in exiting': 'the handler runs on cancellation and on pthread_exit()',
  });
});

scenario('cancel-enable-during-exit', ({ main, thread, routine, storage }) => {
  const old = storage('int', 'old');
  const cleanup = routine('cleanup', (self) => {
    self
      .pthread_setcancelstate('PTHREAD_CANCEL_ENABLE', old)
      .undefined()
      .means('pthread_setcancelstate() in a cleanup handler');
  });
  const target = thread('target');
  target.pthread_cleanup_push(cleanup, null);
  main.pthread_cancel(target);
  target
    .pthread_testcancel()
    .observes()
    .means({ ends: 'in a test whose handler then calls no cancellation point, the thread terminates' });
});

scenario('cleanup-return-without-pop', ({ thread, routine }) => {
  const cleanup = routine('cleanup');
  const worker = thread('worker');
  worker.pthread_cleanup_push(cleanup, null);
  worker.finishes().undefined().means({
    ends: 'a return from the start routine that skips pthread_cleanup_pop() ends the thread',
    SIGSEGV:
      'a return from the start routine that skips pthread_cleanup_pop() crashes with SIGSEGV in this test build',
  });
});

scenario('cleanup-handler-cast', ({ main, mutex, cast, onlyInC }) => {
  onlyInC('JavaScript has no function types, so a call cannot go through the wrong one');
  const m = mutex('m');
  main.pthread_mutex_lock(m);
  main.pthread_cleanup_push(cast('pthread_mutex_unlock'), m);
  main.pthread_cleanup_pop(1).undefined().means('pthread_cleanup_pop(), calling the cast handler,');
  main
    .pthread_mutex_trylock(m)
    .observes('trylock')
    .means({ 0: 'the mutex is unlocked', EBUSY: 'the mutex stays locked' });
});

scenario('cleanup-wrapper-unlocks', ({ main, thread, routine, mutex }) => {
  const m = mutex('m', { type: 'errorcheck' });
  const unlock = routine('unlock', (self) => self.pthread_mutex_unlock(self.arg).returns(0));
  const target = thread('target');
  target.pthread_mutex_lock(m);
  target.pthread_cleanup_push(unlock, m);
  const waiting = target.pause().blocks();
  main.pthread_cancel(target);
  waiting.ends();
  main.pthread_join(target, null);
  main.pthread_mutex_trylock(m).returns(0).shows('trylock');
});

scenario('cleanup-longjmp', ({ main, routine, int, onlyInC }) => {
  onlyInC('JavaScript has no longjmp()');
  const calls = int('calls');
  const cleanup = routine('cleanup', (self) => self.add(calls, 1));
  main
    .longjmp_past_pop(cleanup)
    .undefined()
    .means({ returns: 'a longjmp() past pthread_cleanup_pop() reaches its setjmp()' });
  main
    .reads(calls)
    .observes('handlers run:')
    .means({ 0: 'the jump itself does not run the handler', else: 'the jump runs the handler' });
});
