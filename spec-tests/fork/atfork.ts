import { scenario } from 'pthread-spec/scenario';

scenario('atfork-handlers-run', ({ main, process, routine, int }) => {
  const copied = int('copied');
  const prepare = routine('prepare', (r) => r.add(copied, 1));
  const inParent = routine('in_parent', (r) => r.add(copied, 10));
  const inChild = routine('in_child', (r) => r.add(copied, 100));
  const child = process('child');
  main.pthread_atfork(prepare, inParent, inChild).returns(0);
  main.fork(child);
  main.ran(prepare, inParent).shows('parent');
  child.ran(prepare, inChild).shows('child');
  main.reads(copied).is(11).means({
    11: 'the parent has the writes of the prepare and parent handlers alone',
    else: "the parent's memory shows other handlers' writes, or lacks some",
  });
  child.reads(copied).is(101).means({
    101: 'the child has the writes of the prepare and child handlers alone',
    else: "the child's memory shows other handlers' writes, or lacks some",
  });
});

scenario('atfork-order', ({ main, process, routine }) => {
  const [prepare1, parent1, child1] = [routine('prepare1'), routine('parent1'), routine('child1')];
  const [prepare2, parent2, child2] = [routine('prepare2'), routine('parent2'), routine('child2')];
  const child = process('child');
  main.pthread_atfork(prepare1, parent1, child1);
  main.pthread_atfork(prepare2, parent2, child2);
  main.fork(child);
  main.ran(prepare2, prepare1, parent1, parent2).shows();
  child.ran(prepare2, prepare1, child1, child2);
});

scenario('atfork-null-handlers', ({ main, process, routine }) => {
  const [prepare, inParent, inChild] = [routine('prepare'), routine('in_parent'), routine('in_child')];
  const child = process('child');
  main.pthread_atfork(null, null, null).returns(0).shows();
  main.pthread_atfork(prepare, null, null);
  main.pthread_atfork(null, inParent, null);
  main.pthread_atfork(null, null, inChild);
  main.fork(child);
  main.ran(prepare, inParent);
  child.ran(prepare, inChild);
});

scenario('atfork-calling-thread', ({ main, thread, process, routine }) => {
  const [prepare, inParent, inChild] = [routine('prepare'), routine('in_parent'), routine('in_child')];
  const forker = thread('forker');
  const child = process('child');
  main.pthread_atfork(prepare, inParent, inChild);
  forker.fork(child);
  main.ran(prepare.on(forker), inParent.on(forker)).shows();
  child.ran(prepare.on(forker), inChild.on(child));
});

scenario('atfork-inherited', ({ main, process, routine }) => {
  const handler = routine('handler');
  const [child, grandchild] = [process('child'), process('grandchild')];
  main.pthread_atfork(null, null, handler);
  main.fork(child);
  child.fork(grandchild);
  grandchild.ran(handler.on(child), handler.on(grandchild));
});

scenario('atfork-registered-twice', ({ main, process, routine }) => {
  const prepare = routine('prepare');
  main.pthread_atfork(prepare, null, null);
  main.pthread_atfork(prepare, null, null);
  main.fork(process('child'));
  main.ran(prepare, prepare);
});

scenario('atfork-child-unsafe-call', ({ main, thread, process, routine, mutex }) => {
  const m = mutex('m');
  const prepare = routine('prepare', (r) => r.pthread_mutex_lock(m));
  const inParent = routine('in_parent', (r) => r.pthread_mutex_unlock(m));
  const inChild = routine('in_child', (r) =>
    r
      .pthread_mutex_unlock(m)
      .undefined()
      .means("the child handler's pthread_mutex_unlock(), on a mutex with default attributes,"),
  );
  thread('other');
  main.pthread_atfork(prepare, inParent, inChild);
  main.fork(process('child'));
});

scenario('atfork-digital-unix-unlock', ({ main, thread, process, routine, mutex, tolerate }) => {
  tolerate(
    'atfork-child-unsafe-call',
    'fork-child-unsafe-call',
    'fork-child-held-lock',
    'mutex-unlock-not-owner',
  );
  const m = mutex('m');
  const prepare = routine('prepare', (r) => r.pthread_mutex_lock(m));
  const release = routine('release', (r) => r.pthread_mutex_unlock(m));
  const child = process('child');
  thread('other');
  main.pthread_atfork(prepare, release, release);
  main.fork(child);
  child.pthread_mutex_trylock(m).returns(0).shows('trylock in the child');
});

scenario('atfork-spawn-system-popen', ({ main, routine, int }) => {
  const runs = int('runs');
  main.pthread_atfork(
    routine('prepare', (r) => r.sets(runs, 1)),
    null,
    null,
  );
  main.run_posix_spawn();
  main.reads(runs).is(0, 1).shows('runs for posix_spawn').means({
    0: 'posix_spawn() runs no prepare handler',
    1: 'posix_spawn() runs the prepare handler',
    else: 'the prepare handler leaves a wrong value',
  });
  main.sets(runs, 0);
  main.run_system();
  main.reads(runs).is(0, 1).shows('system').means({
    0: 'system() runs no prepare handler',
    1: 'system() runs the prepare handler',
    else: 'the prepare handler leaves a wrong value',
  });
  main.sets(runs, 0);
  main.run_popen();
  main.reads(runs).is(0, 1).shows('popen').means({
    0: 'popen() runs no prepare handler',
    1: 'popen() runs the prepare handler',
    else: 'the prepare handler leaves a wrong value',
  });
});

scenario('atfork-vfork', ({ main, routine }) => {
  const handler = routine('handler');
  main.pthread_atfork(handler, handler, handler);
  main.run_vfork();
  main.ran();
});

scenario('atfork-enomem', ({ main }) => {
  main.exhaust_memory();
  main.register_fork_handlers(10000).mayFail('ENOMEM').means({
    ENOMEM: 'pthread_atfork() fails with ENOMEM',
    0: 'it finds room after all',
    '-1': 'with memory exhausted, pthread_atfork() returns -1 and not an error number',
  });
});
