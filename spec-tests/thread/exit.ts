import { scenario } from 'pthread-spec/scenario';

scenario('exit-status-reaches-joiner', ({ main, thread, int, out }) => {
  const result = int('result');
  const first = thread('first');
  const second = thread('second');
  first.pthread_exit(result);
  second.pthread_exit(7);
  main.pthread_join(first, out(result));
  main.pthread_join(second, out(7));
});

scenario('exit-by-return', ({ main, thread, routine, storage, out }) => {
  const key = storage('pthread_key_t', 'key');
  const destructor = routine('destructor');
  main.pthread_key_create(key, destructor);
  const worker = thread('worker');
  worker.pthread_setspecific(key, 1);
  worker.finishes(7);
  main.pthread_join(worker, out(7));
  main.ran(destructor.on(worker));
});

scenario('exit-ends-caller-only', ({ main, thread, out }) => {
  const creator = thread('creator');
  const worker = thread('worker', { by: creator });
  creator.pthread_exit(null);
  main.pthread_join(creator, null);
  worker.finishes(7);
  main.pthread_join(worker, out(7)).shows('joined with status');
});

scenario('exit-releases-nothing', ({ main, thread, routine, mutex }) => {
  const m = mutex('m');
  const handler = routine('at_exit');
  const worker = thread('worker');
  worker.atexit(handler).returns(0);
  worker.pthread_mutex_lock(m);
  worker.pthread_exit(null);
  main.pthread_join(worker, null);
  main.pthread_mutex_trylock(m).returns('EBUSY').shows('trylock');
  main.ran();
});

scenario('exit-initial-thread', ({ main, thread, int }) => {
  const count = int('count');
  const worker = thread('worker');
  main.pthread_exit(null);
  worker.add(count, 1);
  worker.reads(count).is(1).shows('steps taken afterward:').means({
    1: 'it runs on',
    else: "another thread does no more work after the initial thread's pthread_exit()",
  });
});

scenario('exit-last-thread', ({ main, process, routine, int }) => {
  const ran = int('handler_ran', { shared: true });
  const handler = routine('at_exit', (r) => r.add(ran, 1));
  const child = process('child');
  main.fork(child);
  child.atexit(handler).returns(0);
  child.pthread_exit(7);
  main.wait_status(child.pid).returns('exit 0').shows();
  main.reads(ran).is(1).shows('atexit handlers run:').means('the number of calls of the atexit() handler');
});

scenario('exit-main-returns', ({ main, thread, int }) => {
  const worker = thread('worker');
  worker.wait_for(int('never'), 1).blocks();
  main.finishes(3).exits(3);
});

scenario('exit-status-dead-stack', ({ main, thread, storage, onlyInC }) => {
  onlyInC('JavaScript has no pointers to local variables');
  const status = storage('void *', 'status');
  const worker = thread('worker');
  worker.exit_with_local(7).ends();
  main.pthread_join(worker, status);
  main.points_to(status, 7).undefined().shows('value intact:').means({
    0: 'after pthread_join(), a local int in a small stack frame no longer holds its value',
    nonzero: 'after pthread_join(), a local int in a small stack frame still holds its value',
    SIGSEGV: 'after pthread_join(), reading the variable crashes with SIGSEGV',
  });
});

scenario('exit-during-exit', ({ main, thread, routine, int, out }) => {
  const runs = int('runs');
  const handler = routine('handler', (r) => {
    r.add(runs, 1);
    r.when(runs, 1, () => r.pthread_exit(2).undefined().means({ ends: '' }));
  });
  const worker = thread('worker');
  worker.pthread_cleanup_push(handler, null);
  worker.pthread_exit(1);
  main.pthread_join(worker, out()).shows('status').means({
    1: 'pthread_join() gives the value of the first pthread_exit()',
    2: 'pthread_join() gives the value of the second pthread_exit()',
    else: 'pthread_join() gives the value of neither pthread_exit()',
  });
  main.reads(runs).observes('handler runs:').means({
    0: 'the cleanup handler does not run',
    1: 'the cleanup handler that exits is not run again',
    2: 'the cleanup handler, which exits only on its first run, is run again',
    else: 'the cleanup handler runs more than twice',
  });
});
