import { scenario } from 'pthread-spec/scenario';

scenario('atfork-child-unlock-normal', ({ main, process, routine, mutex }) => {
  const m = mutex('m', { type: 'normal' });
  const prepare = routine('prepare', (r) => r.pthread_mutex_lock(m));
  const inParent = routine('in_parent', (r) => r.pthread_mutex_unlock(m));
  const inChild = routine('in_child', (r) => r.pthread_mutex_unlock(m).undefined('fork-child-held-lock'));
  const child = process('child');
  main.pthread_atfork(prepare, inParent, inChild);
  main.fork(child);
  child
    .pthread_mutex_trylock(m)
    .observes('then trylock')
    .means({ 0: 'the mutex is then free in the child', EBUSY: 'the mutex stays locked in the child' });
});

scenario('atfork-child-unlock-errorcheck', ({ main, process, routine, mutex }) => {
  const m = mutex('m', { type: 'errorcheck' });
  const prepare = routine('prepare', (r) => r.pthread_mutex_lock(m));
  const inParent = routine('in_parent', (r) => r.pthread_mutex_unlock(m));
  const inChild = routine('in_child', (r) => r.pthread_mutex_unlock(m).undefined('fork-child-held-lock'));
  const child = process('child');
  main.pthread_atfork(prepare, inParent, inChild);
  main.fork(child);
  child
    .pthread_mutex_trylock(m)
    .observes('then trylock')
    .means({ 0: 'the mutex is then free in the child', EBUSY: 'the mutex stays locked in the child' });
});

scenario('atfork-child-unlock-recursive', ({ main, process, routine, mutex }) => {
  const m = mutex('m', { type: 'recursive' });
  const prepare = routine('prepare', (r) => r.pthread_mutex_lock(m));
  const inParent = routine('in_parent', (r) => r.pthread_mutex_unlock(m));
  const inChild = routine('in_child', (r) => r.pthread_mutex_unlock(m).undefined('fork-child-held-lock'));
  const child = process('child');
  main.pthread_atfork(prepare, inParent, inChild);
  main.fork(child);
  child
    .pthread_mutex_trylock(m)
    .observes('then trylock')
    .means({ 0: 'the mutex is then free in the child', EBUSY: 'the mutex stays locked in the child' });
});

scenario('atfork-child-init-again', ({ main, process, routine, mutex }) => {
  const types = ['normal', 'errorcheck', 'recursive'] as const;
  const mutexes = types.map((type) => ({ type, m: mutex(type, { type }) }));
  const inChild = routine('in_child', (r) => {
    for (const { type, m } of mutexes)
      r.pthread_mutex_init(m, null).undefined('fork-child-held-lock').shows(`${type}: init`);
  });
  const child = process('child');
  main.pthread_atfork(null, null, inChild);
  for (const { m } of mutexes) main.pthread_mutex_lock(m);
  main.fork(child);
  for (const { type, m } of mutexes)
    child
      .pthread_mutex_trylock(m)
      .observes(`${type}: trylock`)
      .means({ 0: 'the mutex is then free', EBUSY: 'the mutex stays locked' });
});

scenario('atfork-child-destroy-then-init', ({ main, process, routine, mutex }) => {
  const types = ['normal', 'errorcheck', 'recursive'] as const;
  const mutexes = types.map((type) => ({ type, m: mutex(type, { type }) }));
  const inChild = routine('in_child', (r) => {
    for (const { type, m } of mutexes) {
      r.pthread_mutex_destroy(m)
        .undefined('fork-child-held-lock')
        .shows(`${type}: destroy`)
        .means("the child's pthread_mutex_destroy()");
      r.pthread_mutex_init(m, null).observes('init').means('the pthread_mutex_init() after it');
    }
  });
  main.pthread_atfork(null, null, inChild);
  for (const { m } of mutexes) main.pthread_mutex_lock(m);
  main.fork(process('child'));
});

scenario('atfork-child-sem-post', ({ main, thread, process, routine, semaphore, int, each }) => {
  const lock = semaphore('lock', 1);
  const halves = int('halves');
  const prepare = routine('prepare', (r) => r.sem_wait(lock));
  const release = routine('release', (r) => r.sem_post(lock).shows('sem_post'));
  const child = process('child');
  main.pthread_atfork(prepare, release, release);
  if (each({ 'two threads': true, 'one thread': false })) {
    const writer = thread('writer');
    writer.sem_wait(lock);
    writer.add(halves, 1);
    const forking = main.fork(child).blocks();
    writer.add(halves, 1);
    writer.sem_post(lock);
    forking.returns();
    child.reads(halves).is(2).means({
      2: "the child gets the whole of another thread's update",
      else: "the child gets only part of another thread's update",
    });
  } else {
    // Only the child of a single-threaded process may look at the semaphore.
    main.fork(child);
    child.sem_trywait(lock).returns(0);
    child.sem_trywait(lock).returns('EAGAIN');
  }
  main.sem_trywait(lock).returns(0);
  main.sem_trywait(lock).returns('EAGAIN');
});

scenario('atfork-lock-order-deadlock', ({ main, thread, process, routine, semaphore }) => {
  const [outer, inner] = [semaphore('outer', 1), semaphore('inner', 1)];
  const worker = thread('worker');
  main.pthread_atfork(
    routine('take_outer', (r) => r.sem_wait(outer)),
    null,
    null,
  );
  main.pthread_atfork(
    routine('take_inner', (r) => r.sem_wait(inner)),
    null,
    null,
  );
  worker.sem_wait(outer);
  main.fork(process('child')).blocks().shows('fork');
  worker.sem_wait(inner).returns('blocks', 'EDEADLK').shows('worker').means({
    blocks: 'fork() and the other thread deadlock',
    EDEADLK: "the other thread's sem_wait() detects the deadlock with fork()",
  });
});

scenario('atfork-lock-order-explicit', ({ main, thread, process, routine, semaphore, int }) => {
  const [updated, child] = [int('updated'), process('child')];
  const [outer, inner] = [semaphore('outer', 1), semaphore('inner', 1)];
  const takeBoth = routine('take_both', (r) => {
    r.sem_wait(outer);
    r.sem_wait(inner);
  });
  const releaseBoth = routine('release_both', (r) => {
    r.sem_post(inner);
    r.sem_post(outer);
  });
  const worker = thread('worker');
  main.pthread_atfork(takeBoth, releaseBoth, releaseBoth);
  worker.sem_wait(outer);
  const forking = main.fork(child).blocks();
  worker.sem_wait(inner).returns(0);
  worker.sem_post(outer);
  forking.stillBlocks();
  worker.sets(updated, 1);
  worker.sem_post(inner);
  forking.returns('success').shows('fork');
  child.reads(updated).is(1).means({
    1: 'the child has what was written under the last lock',
    else: 'the process is copied before the prepare handler has its locks',
  });
});

scenario('atfork-flag-set-late', ({ main, process, routine, int }) => {
  const isChild = int('is_child');
  const child = process('child');
  main.pthread_atfork(
    null,
    null,
    routine('earlier', (r) =>
      r.reads(isChild).is(0).shows('earlier handler sees').means({
        0: 'an earlier child handler finds the flag clear',
        else: 'an earlier child handler finds the flag set',
      }),
    ),
  );
  main.pthread_atfork(
    null,
    null,
    routine('set_flag', (r) => r.sets(isChild, 1)),
  );
  main.fork(child);
  child
    .reads(isChild)
    .is(1)
    .shows('after fork')
    .means({ 1: 'the flag is set in the child', else: 'the flag is clear in the child' });
  main
    .reads(isChild)
    .is(0)
    .means({ 0: 'the flag is clear in the parent', else: 'the flag is set in the parent' });
});

scenario('fork-syscall-no-handlers', ({ main, process, routine, int }) => {
  const isChild = int('is_child');
  const setFlag = routine('set_flag', (r) => r.sets(isChild, 1));
  const child = process('child');
  main.pthread_atfork(setFlag, setFlag, setFlag);
  main.fork_by_syscall(child);
  child
    .reads(isChild)
    .is(0)
    .means({ 0: 'the raw system call runs no handler', else: 'the raw system call runs a handler' });
  child.ran().shows();
  main.ran();
});

scenario('fork-new-process-id', ({ main, process, routine, storage, not }) => {
  const original = storage('pid_t', 'original');
  const childsOwn = storage('pid_t', 'childs_own', { shared: true });
  const first = routine('first_handler', (r) => r.getpid().returns(not(original)).into(childsOwn).shows());
  const child = process('child');
  main.getpid().into(original);
  main.pthread_atfork(null, null, first);
  main.fork(child);
  main.getpid().returns(original);
  main.reads(childsOwn).is(child.pid);
});

scenario('fork-private-copy', ({ main, process, int }) => {
  const value = int('value');
  const child = process('child');
  main.sets(value, 1);
  main.fork(child);
  main.sets(value, 2);
  child.reads(value).is(1).shows('child sees').means({
    1: "the child's copy keeps the value from before the fork",
    else: "the child's copy has another value",
  });
  child.sets(value, 3);
  main
    .reads(value)
    .is(2)
    .shows('parent sees')
    .means({ 2: "the parent's copy keeps the parent's value", else: "the parent's copy changes" });
});

scenario('fork-shared-mapping', ({ main, process, int }) => {
  const value = int('value', { shared: true });
  const child = process('child');
  main.fork(child);
  main.sets(value, 2);
  child
    .reads(value)
    .is(2)
    .shows('child sees')
    .means({ 2: "the child sees the parent's write", else: "the child does not see the parent's write" });
  child.sets(value, 3);
  main
    .reads(value)
    .is(3)
    .shows('parent sees')
    .means({ 3: "the parent sees the child's write", else: "the parent does not see the child's write" });
});

scenario('fork-once-stays-done', ({ main, process, routine, once }) => {
  const control = once('control');
  const init = routine('init');
  const child = process('child');
  main.pthread_once(control, init);
  main.fork(child);
  child.pthread_once(control, init);
  child.ran(init.on(main));
});

scenario('fork-exit-runs-handlers-again', ({ main, process, routine, int }) => {
  const runs = int('runs', { shared: true });
  const [quiet, loud] = [process('quiet'), process('loud')];
  main.atexit(routine('clean_up', (r) => r.add(runs, 1))).returns(0);
  main.fork(quiet);
  quiet._exit(0);
  main.wait_status(quiet.pid).returns('exit 0');
  main.reads(runs).is(0).shows('runs after _exit').means({
    0: "the child's _exit() runs no atexit() handler",
    else: "the child's _exit() runs an atexit() handler",
  });
  main.fork(loud);
  loud.exit(0);
  main.wait_status(loud.pid).returns('exit 0');
  main.reads(runs).is(1).shows('after exit').means({
    1: "the child's exit() runs the atexit() handler once",
    0: "the child's exit() does not run the atexit() handler",
    else: "the child's exit() runs the atexit() handler more than once",
  });
});
