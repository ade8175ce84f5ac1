import { scenario } from 'pthread-spec/scenario';

scenario('cancelstate-default', ({ main, thread, out }) => {
  main.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', out('PTHREAD_CANCEL_ENABLE'));
  main.pthread_setcanceltype('PTHREAD_CANCEL_ASYNCHRONOUS', out('PTHREAD_CANCEL_DEFERRED'));
  const created = thread('created');
  created.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', out('PTHREAD_CANCEL_ENABLE')).shows();
  created.pthread_setcanceltype('PTHREAD_CANCEL_DEFERRED', out('PTHREAD_CANCEL_DEFERRED')).shows();
});

scenario('cancelstate-returns-previous', ({ main, thread, out }) => {
  const other = thread('other');
  main.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', out('PTHREAD_CANCEL_ENABLE'));
  other.pthread_setcancelstate('PTHREAD_CANCEL_ENABLE', out('PTHREAD_CANCEL_ENABLE'));
  main.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', out('PTHREAD_CANCEL_DISABLE'));
  main.pthread_setcancelstate('PTHREAD_CANCEL_ENABLE', out('PTHREAD_CANCEL_DISABLE')).shows();
  main.pthread_setcancelstate('PTHREAD_CANCEL_ENABLE', out('PTHREAD_CANCEL_ENABLE'));
});

scenario('cancelstate-disable-holds-request', ({ main, thread, storage, out }) => {
  const old = storage('int', 'old');
  const [target, helper] = [thread('target'), thread('helper')];
  target.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', old);
  const joining = target.pthread_join(helper, null).blocks();
  main.pthread_cancel(target).returns(0);
  joining.stillBlocks().shows('disabled, join');
  helper.finishes();
  joining.returns(0);
  target.pthread_setcancelstate(old, old);
  target.pthread_testcancel().ends();
  main.pthread_join(target, out('PTHREAD_CANCELED')).shows('enabled again');
});

scenario('cancelstate-disabled-wait-interrupted', ({ main, thread, out }) => {
  const target = thread('target');
  target.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', out('PTHREAD_CANCEL_ENABLE'));
  const waiting = target.pause().blocks();
  main.pthread_cancel(target);
  waiting.returns('blocks', 'EINTR');
});

scenario('cancelstate-enable-not-point', ({ main, thread, storage, out }) => {
  const old = storage('int', 'old');
  const target = thread('target');
  target.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', old);
  main.pthread_cancel(target);
  target.pthread_setcancelstate('PTHREAD_CANCEL_ENABLE', old).returns(0).shows();
  target.finishes(7);
  main.pthread_join(target, out(7));
});

scenario('cancelstate-signal-safe', ({ main, thread, routine, storage, out }) => {
  const old = storage('int', 'old');
  const handler = routine('handler', (self) => {
    self.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', old);
    self.pthread_setcancelstate(old, out('PTHREAD_CANCEL_DISABLE'));
  });
  const [target, helper] = [thread('target'), thread('helper')];
  main.handle_signal('SIGUSR1', handler, 0);
  const joining = target.pthread_join(helper, null).blocks();
  main.pthread_kill(target, 'SIGUSR1');
  joining.stillBlocks();
  main.ran(handler.on(target)).shows();
  main.pthread_cancel(target);
  joining.ends();
});

scenario('cancelstate-einval', ({ main, storage }) => {
  main
    .pthread_setcancelstate(12345, storage('int', 'old'))
    .mayFail('EINVAL')
    .means('pthread_setcancelstate() with a state far out of range');
});

scenario('canceltype-returns-previous', ({ main, thread, out }) => {
  const other = thread('other');
  main.pthread_setcanceltype('PTHREAD_CANCEL_ASYNCHRONOUS', out('PTHREAD_CANCEL_DEFERRED'));
  other.pthread_setcanceltype('PTHREAD_CANCEL_DEFERRED', out('PTHREAD_CANCEL_DEFERRED'));
  main.pthread_setcanceltype('PTHREAD_CANCEL_DEFERRED', out('PTHREAD_CANCEL_ASYNCHRONOUS')).shows();
  main.pthread_setcanceltype('PTHREAD_CANCEL_DEFERRED', out('PTHREAD_CANCEL_DEFERRED'));
});

scenario('canceltype-async-any-time', ({ main, thread, storage, int }) => {
  const target = thread('target');
  target.pthread_setcanceltype('PTHREAD_CANCEL_ASYNCHRONOUS', storage('int', 'old'));
  const looping = target.wait_for(int('never'), 1).blocks();
  main.pthread_cancel(target);
  looping.observes().means({
    ends: 'after pthread_cancel(), the thread is canceled without reaching a cancellation point',
    blocks: 'after pthread_cancel(), the thread is not canceled while the test watches',
  });
});

scenario('canceltype-async-pending', ({ main, thread, storage }) => {
  const target = thread('target');
  main.pthread_cancel(target);
  target
    .pthread_setcanceltype('PTHREAD_CANCEL_ASYNCHRONOUS', storage('int', 'old'))
    .returns('ends', 0)
    .means({
      ends: 'the thread is canceled before pthread_setcanceltype() returns',
      0: 'pthread_setcanceltype() returns without the thread being canceled',
    });
});

scenario('cancelstate-enable-async-pending', ({ main, thread, storage }) => {
  const old = storage('int', 'old');
  const target = thread('target');
  target.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', old);
  target.pthread_setcanceltype('PTHREAD_CANCEL_ASYNCHRONOUS', old);
  main.pthread_cancel(target);
  target.pthread_setcancelstate('PTHREAD_CANCEL_ENABLE', old).returns('ends', 0).means({
    ends: 'the thread is canceled before pthread_setcancelstate() returns',
    0: 'pthread_setcancelstate() returns, leaving the request pending',
  });
});

scenario('canceltype-async-while-disabled', ({ main, thread, storage, out }) => {
  const old = storage('int', 'old');
  const target = thread('target');
  target.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', old);
  main.pthread_cancel(target);
  target.pthread_setcanceltype('PTHREAD_CANCEL_ASYNCHRONOUS', old).returns(0).shows();
  main.pthread_cancel(target);
  target.finishes(7);
  main.pthread_join(target, out(7));
});

scenario('canceltype-einval', ({ main, storage }) => {
  main.pthread_setcanceltype(12345, storage('int', 'old')).mayFail('EINVAL');
});

scenario('testcancel-acts', ({ main, thread, out }) => {
  const target = thread('target');
  target.pthread_testcancel().returns();
  target.pthread_setcancelstate('PTHREAD_CANCEL_DISABLE', out('PTHREAD_CANCEL_ENABLE'));
  main.pthread_cancel(target);
  target.pthread_testcancel().returns();
  target.pthread_setcancelstate('PTHREAD_CANCEL_ENABLE', out('PTHREAD_CANCEL_DISABLE'));
  target.pthread_testcancel().ends();
  main.pthread_join(target, out('PTHREAD_CANCELED')).shows();
});
