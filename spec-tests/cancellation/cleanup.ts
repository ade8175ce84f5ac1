import { scenario } from 'pthread-spec/scenario';

scenario('cleanup-runs-on-cancel', ({ main, thread, routine }) => {
  const outer = routine('outer', (self) => self.reads(self.arg).is(1));
  const inner = routine('inner', (self) => self.reads(self.arg).is('LONG_MAX'));
  const [target, bystander] = [thread('target'), thread('bystander')];
  target.pthread_cleanup_push(outer, 1);
  bystander.pthread_cleanup_push(routine('unrelated'), null);
  target.pthread_cleanup_push(routine('popped'), null);
  target.pthread_cleanup_pop(0);
  target.pthread_cleanup_push(inner, 'LONG_MAX');
  const waiting = target.pause().blocks();
  main.ran();
  main.pthread_cancel(target);
  waiting.ends();
  main.pthread_join(target, null);
  main.ran(inner.on(target), outer.on(target)).shows();
  bystander.pthread_cleanup_pop(0);
});

scenario('cleanup-runs-on-exit', ({ main, thread, routine, storage, each }) => {
  const outer = routine('outer', (self) => self.reads(self.arg).is(null));
  const inner = routine('inner', (self) => self.reads(self.arg).is('LONG_MAX'));
  const other = thread('other');
  const [worker, joiner] = each({ 'a created thread': [other, main], 'the initial thread': [main, other] });
  const state = each(['PTHREAD_CANCEL_ENABLE', 'PTHREAD_CANCEL_DISABLE']);
  worker.pthread_setcancelstate(state, storage('int', 'old'));
  worker.pthread_cleanup_push(outer, null);
  worker.pthread_cleanup_push(inner, 'LONG_MAX');
  worker.pthread_exit(null);
  joiner.pthread_join(worker, null);
  joiner.ran(inner.on(worker), outer.on(worker)).shows();
});

scenario('cleanup-pop-removes', ({ main, thread, routine, each }) => {
  const outer = routine('outer');
  const end = each([
    'an end by pthread_exit()',
    'an end by cancellation',
    'cancellation in the popped handler',
  ]);
  const inner = routine('inner', (self) => {
    self.reads(self.arg).is('LONG_MAX');
    self.pthread_testcancel();
  });
  const worker = thread('worker');
  worker.pthread_cleanup_push(outer, null);
  worker.pthread_cleanup_push(inner, 'LONG_MAX');
  worker.pthread_cleanup_push(routine('discarded'), null);
  main.pthread_cleanup_push(routine('unrelated'), null);
  worker.pthread_cleanup_pop(0);
  if (end === 'cancellation in the popped handler') {
    // The handler is off the stack by the time it runs, so it does not run again.
    main.pthread_cancel(worker);
    worker.pthread_cleanup_pop(1).ends();
  } else {
    worker.pthread_cleanup_pop(each({ 'an argument of 1': 1, 'an argument of INT_MIN': 'INT_MIN' }));
    main.ran(inner.on(worker)).shows();
  }
  if (end === 'an end by pthread_exit()') worker.pthread_exit(null);
  if (end === 'an end by cancellation') {
    main.pthread_cancel(worker);
    worker.pthread_testcancel().ends();
  }
  main.pthread_join(worker, null);
  main.ran(inner, outer).means({
    inner: 'the thread ends without running a handler that was never popped',
    'inner then outer': 'as it ends, the thread runs just the handler that was never popped',
  });
});

scenario('cleanup-not-on-process-exit', ({ main, thread, process, routine, int }) => {
  const cleaned = int('cleaned', { shared: true });
  const cleanup = routine('cleanup', (self) => self.add(cleaned, 1));
  const child = process('child');
  main.fork(child);
  const other = thread('other', { by: child });
  other.pthread_cleanup_push(cleanup, null);
  other.pause().blocks();
  child.pthread_cleanup_push(cleanup, null);
  child.exit(0);
  main.wait_status(child.pid).returns('exit 0');
  main
    .reads(cleaned)
    .is(0)
    .shows('handlers run:')
    .means({ 0: 'exit() runs no cleanup handler', else: 'exit() runs a cleanup handler' });
});

scenario('cleanup-not-canceled-again', ({ main, thread, routine, int, each, out }) => {
  const finished = int('finished');
  const [target, helper] = [thread('target'), thread('helper')];
  const cleanup = routine('cleanup', (self) => {
    self.pthread_testcancel();
    self.sleep_ms(0);
    self.pthread_join(helper, null);
    self.pthread_testcancel();
    self.add(finished, 1);
  });
  target.pthread_cleanup_push(cleanup, null);
  const isPending = each({
    'a request before pthread_testcancel()': true,
    'a request during pause()': false,
  });
  if (isPending) main.pthread_cancel(target);
  const cleaning = (isPending ? target.pthread_testcancel() : target.pause()).blocks();
  if (!isPending) main.pthread_cancel(target);
  cleaning.stillBlocks();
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

scenario('cleanup-exit-ignores-request', ({ main, thread, routine, int, each, out }) => {
  const finished = int('finished');
  const [worker, helper] = [thread('worker'), thread('helper')];
  const cleanup = routine('cleanup', (self) => {
    self.pthread_testcancel();
    self.pthread_join(helper, null);
    self.pthread_testcancel();
    self.add(finished, 1);
  });
  worker.pthread_cleanup_push(cleanup, null);
  const isPending = each({
    'a request before pthread_exit()': true,
    'a request while the handler waits': false,
  });
  if (isPending) main.pthread_cancel(worker);
  const exiting = worker.does(() => worker.pthread_exit(7)).blocks();
  if (!isPending) main.pthread_cancel(worker);
  exiting.stillBlocks();
  helper.finishes();
  exiting.ends();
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

scenario('cleanup-longjmp', ({ main, thread, routine, int, onlyInC }) => {
  onlyInC('JavaScript has no longjmp()');
  const calls = int('calls');
  const cleanup = routine('cleanup', (self) => self.add(calls, 1));
  const canceled = thread('canceled');
  main
    .longjmp_past_pop(cleanup)
    .undefined()
    .means({ returns: 'a longjmp() past pthread_cleanup_pop() reaches its setjmp()' });
  main
    .reads(calls)
    .observes('handlers run:')
    .means({ 0: 'the jump itself does not run the handler', else: 'the jump runs the handler' });
  main.pthread_cancel(canceled);
  canceled
    .longjmp_out_of_cleanup()
    .undefined()
    .means({ returns: 'a longjmp() out of the handler of a canceled thread lets that thread run on' });
});

scenario('cleanup-deep-stack', ({ main, routine, storage, int, each }) => {
  const [id, depth] = [storage('pthread_t', 'id'), int('depth', { initial: 1000 })];
  const cleanup = routine('cleanup', (self) => {
    self.reads(depth).is(self.arg).means({
      arg: 'each handler runs in its turn',
      else: 'a cleanup handler is skipped or runs out of turn',
    });
    self.add(depth, -1);
  });
  const ending = each(['pthread_cancel', 'pthread_exit', 'pthread_cleanup_pop']);
  const innermost = routine('innermost', (self) => {
    if (ending === 'pthread_exit') self.pthread_exit(null);
    if (ending === 'pthread_cancel') self.pause().returns('EINTR');
  });
  const work = routine('work', (self) => {
    // The stack has been used many times before.
    self.races(70_000, () => {
      self.pthread_cleanup_push(cleanup, null);
      self.pthread_cleanup_pop(0);
    });
    self.nest_cleanup_handlers(cleanup, 1000, innermost);
  });
  main.pthread_create(id, null, work, null);
  if (ending === 'pthread_cancel') main.pthread_cancel(id);
  main.pthread_join(id, null);
  main
    .reads(depth)
    .is(0)
    .shows('not run:')
    .means({ 0: 'every handler runs', else: 'some cleanup handlers do not run' });
});

scenario('cancel-destructor-not-canceled', ({ main, thread, routine, storage, int, each, out }) => {
  const [key, finished] = [storage('pthread_key_t', 'key'), int('finished')];
  const destructor = routine('destructor', (self) => {
    self.pthread_testcancel();
    self.sleep_ms(0);
    self.add(finished, 1);
  });
  const target = thread('target');
  main.pthread_key_create(key, destructor);
  target.pthread_setspecific(key, 1);
  main.pthread_cancel(target);
  const exits = each({ 'a canceled thread': false, 'a thread that calls pthread_exit()': true });
  (exits ? target.pthread_exit(7) : target.pthread_testcancel()).ends();
  main.pthread_join(target, out(exits ? 7 : 'PTHREAD_CANCELED'));
  main
    .reads(finished)
    .is(1)
    .shows('finished:')
    .means({ 1: 'the key destructor runs to its end', else: 'the key destructor does not run to its end' });
});
