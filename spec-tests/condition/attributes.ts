import { scenario } from 'pthread-spec/scenario';

scenario('condattr-init-defaults', ({ main, storage, out }) => {
  const attr = storage('pthread_condattr_t', 'attr');
  main.fills(attr, 0xff);
  main.pthread_condattr_init(attr);
  main.pthread_condattr_getclock(attr, out('CLOCK_REALTIME'));
  main.pthread_condattr_getpshared(attr, out('PTHREAD_PROCESS_PRIVATE'));
  main.pthread_condattr_setclock(attr, 'CLOCK_MONOTONIC');
  main.pthread_condattr_setpshared(attr, 'PTHREAD_PROCESS_SHARED');
  main.pthread_condattr_destroy(attr);
  main.pthread_condattr_init(attr);
  main.pthread_condattr_getclock(attr, out('CLOCK_REALTIME')).shows();
  main.pthread_condattr_getpshared(attr, out('PTHREAD_PROCESS_PRIVATE')).shows();
});

scenario('condattr-use-uninitialized', ({ main, storage }) => {
  const attr = storage('pthread_condattr_t', 'attr');
  main
    .pthread_condattr_setpshared(attr, 'PTHREAD_PROCESS_PRIVATE')
    .undefined()
    .means('pthread_condattr_setpshared() on a zero-filled object');
});

scenario('condattr-init-twice', ({ main, storage }) => {
  const attr = storage('pthread_condattr_t', 'attr');
  main.pthread_condattr_init(attr);
  main.pthread_condattr_init(attr).undefined().means('the second pthread_condattr_init()');
});

scenario('condattr-use-destroyed', ({ main, storage }) => {
  const attr = storage('pthread_condattr_t', 'attr');
  const object = storage('pthread_cond_t', 'object');
  main.pthread_condattr_init(attr);
  main.pthread_condattr_destroy(attr);
  main
    .pthread_cond_init(object, attr)
    .undefined()
    .means('pthread_cond_init() with the destroyed attributes object');
});

scenario('condattr-init-enomem', ({ main, storage }) => {
  const attr = storage('pthread_condattr_t', 'attr');
  main.exhaust_memory();
  main.pthread_condattr_init(attr).mayFail('ENOMEM');
});

scenario('condattr-pshared-default', ({ main, storage, out }) => {
  const attr = storage('pthread_condattr_t', 'attr');
  main.fills(attr, 0xff);
  main.pthread_condattr_init(attr);
  main.pthread_condattr_getpshared(attr, out('PTHREAD_PROCESS_PRIVATE'));
});

scenario('condattr-pshared-stored', ({ main, storage, out }) => {
  const attr = storage('pthread_condattr_t', 'attr');
  main.pthread_condattr_init(attr);
  for (const value of ['PTHREAD_PROCESS_SHARED', 'PTHREAD_PROCESS_PRIVATE'] as const) {
    main.pthread_condattr_setpshared(attr, value);
    main.pthread_condattr_getpshared(attr, out(value)).shows();
  }
});

scenario('condattr-setpshared-invalid', ({ main, storage }) => {
  const attr = storage('pthread_condattr_t', 'attr');
  main.pthread_condattr_init(attr);
  main.pthread_condattr_setpshared(attr, 99).mayFail('EINVAL');
});

scenario('condattr-later-changes', ({ main, mutex, storage, int, soon, not }) => {
  const attr = storage('pthread_condattr_t', 'attr');
  const c = storage('pthread_cond_t', 'c');
  const m = mutex('m');
  const result = int('result');
  const deadline = soon('CLOCK_MONOTONIC');
  main.pthread_condattr_init(attr);
  main.pthread_condattr_setclock(attr, 'CLOCK_MONOTONIC');
  main.pthread_cond_init(c, attr);
  main.pthread_condattr_setclock(attr, 'CLOCK_REALTIME');
  main.pthread_condattr_destroy(attr);
  main.pthread_mutex_lock(m);
  main.until(result, not(0), () =>
    main.pthread_cond_timedwait(c, m, deadline).returns(not('EINTR')).into(result),
  );
  main.reads(result).is('ETIMEDOUT').shows();
  main.isPast(deadline);
});

scenario('cond-process-shared', ({ main, process, mutex, cond, int }) => {
  const c = cond('c', { pshared: true });
  const m = mutex('m', { pshared: true });
  const ready = int('ready', { shared: true });
  const child = process('child');
  main.fork(child);
  child.pthread_mutex_lock(m);
  const waiting = child.until(ready, 1, () => child.pthread_cond_wait(c, m)).blocks();
  main.pthread_mutex_lock(m);
  main.sets(ready, 1);
  main.pthread_cond_signal(c);
  main.pthread_mutex_unlock(m);
  waiting.returns().shows('wait in the child');
  child.pthread_mutex_unlock(m);
  child._exit(0);
  main.wait_status(child.pid).returns('exit 0');
});

scenario('cond-shared-other-mapping', ({ main, thread, mutex, storage, int, onlyInC }) => {
  onlyInC('JavaScript cannot map one piece of memory at two addresses.');
  const [first, second] = [storage('void *', 'first'), storage('void *', 'second')];
  const attr = storage('pthread_condattr_t', 'attr');
  const waiter = thread('waiter');
  main.map_page_twice(first, second);
  main.pthread_condattr_init(attr);
  main.pthread_condattr_setpshared(attr, 'PTHREAD_PROCESS_SHARED');
  main.pthread_cond_init(first, attr);
  const m = mutex('m');
  const ready = int('ready');
  waiter.pthread_mutex_lock(m);
  const waiting = waiter.until(ready, 1, () => waiter.pthread_cond_wait(second, m)).blocks();
  main.pthread_mutex_lock(m);
  main.sets(ready, 1);
  main.pthread_cond_signal(first);
  main.pthread_mutex_unlock(m);
  waiting.returns().shows('wait');
});

scenario('cond-use-other-process', ({ main, process, storage }) => {
  const c = storage('pthread_cond_t', 'c', { shared: true });
  const child = process('child');
  main.pthread_cond_init(c, null);
  main.fork(child);
  child
    .pthread_cond_signal(c)
    .undefined()
    .means('pthread_cond_signal() in a child process, with no thread waiting,');
});

scenario('condattr-clock-stored', ({ main, storage, out }) => {
  const attr = storage('pthread_condattr_t', 'attr');
  main.pthread_condattr_init(attr);
  main.pthread_condattr_getclock(attr, out('CLOCK_REALTIME')).shows('default');
  main.pthread_condattr_setclock(attr, 'CLOCK_MONOTONIC');
  main.pthread_condattr_getclock(attr, out('CLOCK_MONOTONIC')).shows('then');
  main.pthread_condattr_setclock(attr, 'CLOCK_REALTIME');
  main.pthread_condattr_getclock(attr, out('CLOCK_REALTIME'));
});

scenario('condattr-clock-monotonic', ({ main, mutex, cond, int, soon, not }) => {
  const c = cond('c', { clock: 'CLOCK_MONOTONIC' });
  const m = mutex('m');
  const result = int('result');
  const deadline = soon('CLOCK_MONOTONIC');
  main.pthread_mutex_lock(m);
  main.until(result, not(0), () =>
    main.pthread_cond_timedwait(c, m, deadline).returns(not('EINTR')).into(result),
  );
  main.reads(result).is('ETIMEDOUT').shows();
  main.isPast(deadline);
});

scenario('condattr-setclock-cpu-clock', ({ main, storage, not, needs }) => {
  const attr = storage('pthread_condattr_t', 'attr');
  needs('TCT');
  main.pthread_condattr_init(attr);
  main.pthread_condattr_setclock(attr, 'CLOCK_PROCESS_CPUTIME_ID').returns('EINVAL', not(0)).shows('process');
  main.pthread_condattr_setclock(attr, 'CLOCK_THREAD_CPUTIME_ID').returns('EINVAL', not(0)).shows('thread');
});

scenario('condattr-setclock-unknown-clock', ({ main, storage }) => {
  const attr = storage('pthread_condattr_t', 'attr');
  main.pthread_condattr_init(attr);
  main
    .pthread_condattr_setclock(attr, 9999)
    .mayFail('EINVAL')
    .means('pthread_condattr_setclock() with an unknown positive clock ID');
});
