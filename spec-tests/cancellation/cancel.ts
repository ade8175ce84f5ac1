import { scenario } from 'pthread-spec/scenario';

scenario('cancel-does-not-wait', ({ main, thread, routine, mutex }) => {
  const gate = mutex('gate');
  const cleanup = routine('cleanup', (self) => {
    self.pthread_mutex_lock(gate);
    self.pthread_mutex_unlock(gate);
  });
  const target = thread('target');
  main.pthread_mutex_lock(gate);
  target.pthread_cleanup_push(cleanup, null);
  const waiting = target.pause().blocks();
  main.pthread_cancel(target).returns(0).shows();
  waiting.stillBlocks();
  main.pthread_mutex_unlock(gate);
  waiting.ends();
  main.ran(cleanup);
});

scenario('cancel-deferred-until-point', ({ main, thread, int, out }) => {
  const work = int('work');
  const target = thread('target');
  main.pthread_cancel(target);
  target.repeats(100, () => target.add(work, 1));
  main.reads(work).is(100).shows('steps run after the request').means({
    100: 'the thread keeps running after pthread_cancel()',
    else: 'the thread stops before it reaches a cancellation point',
  });
  target.pthread_testcancel().ends();
  main.pthread_join(target, out('PTHREAD_CANCELED')).shows('then');
});

scenario('cancel-no-point-reached', ({ main, thread, out }) => {
  const target = thread('target');
  main.pthread_cancel(target).returns(0);
  target.finishes(7);
  main.pthread_join(target, out(7)).shows('status');
});

scenario('cancel-return-ignores-request', ({ main, thread, routine, storage, int, out }) => {
  const key = storage('pthread_key_t', 'key');
  const finished = int('finished');
  const destructor = routine('destructor', (self) => {
    self.pthread_testcancel();
    self.add(finished, 1);
  });
  const target = thread('target');
  main.pthread_key_create(key, destructor);
  target.pthread_setspecific(key, 1);
  main.pthread_cancel(target);
  target.finishes(7);
  main
    .pthread_join(target, out(7))
    .means('pthread_join() of a thread whose destructor reached a cancellation point');
  main
    .reads(finished)
    .is(1)
    .means({ 1: 'the key destructor runs to its end', else: 'the key destructor does not run to its end' });
});

scenario('cancel-sequence', ({ main, thread, routine, storage }) => {
  const key = storage('pthread_key_t', 'key');
  const cleanup = routine('cleanup');
  const destructor = routine('destructor');
  const target = thread('target');
  main.pthread_key_create(key, destructor);
  target.pthread_cleanup_push(cleanup, null);
  target.pthread_setspecific(key, 1);
  main.pthread_cancel(target);
  target.pthread_testcancel().ends();
  main.pthread_join(target, null);
  main.ran(cleanup.on(target), destructor.on(target));
});

scenario('cancel-self', ({ main, thread, out }) => {
  const target = thread('target');
  target.pthread_cancel(target).returns(0);
  target.pthread_testcancel().ends();
  main.pthread_join(target, out('PTHREAD_CANCELED'));
});

scenario('cancel-initial-thread', ({ main, thread, routine, int }) => {
  const cleaned = int('cleaned');
  const cleanup = routine('cleanup', (self) => self.add(cleaned, 1));
  const other = thread('other');
  main.pthread_cleanup_push(cleanup, null);
  other.pthread_cancel(main);
  main.pthread_testcancel().ends();
  other.wait_for(cleaned, 1);
  other.ran(cleanup.on(main));
});

scenario('cancel-zombie', ({ main, thread, out }) => {
  const target = thread('target');
  target.finishes(7);
  main.pthread_cancel(target).returns(0).shows();
  main.pthread_join(target, out(7));
});

scenario('cancel-after-join', ({ main, thread }) => {
  const target = thread('target');
  target.finishes();
  main.pthread_join(target, null);
  main
    .pthread_cancel(target)
    .undefined('thread-id-after-lifetime')
    .means('pthread_cancel() on a just-joined thread with the default stack size');
});

scenario('cancel-keeps-locks', ({ main, thread, mutex }) => {
  const m = mutex('m');
  const target = thread('target');
  target.pthread_mutex_lock(m);
  main.pthread_cancel(target);
  target.pthread_testcancel().ends();
  main.pthread_join(target, null);
  main.pthread_mutex_trylock(m).returns('EBUSY').shows('trylock afterward');
});

scenario('cancel-c11-thread', ({ main, onlyInC }) => {
  onlyInC('the reference has no <threads.h>');
  main
    .cancel_c11_thread()
    .undefined()
    .means({ 0: 'pthread_cancel() succeeds, and ends a thread from thrd_create() that is in thrd_sleep()' });
});
