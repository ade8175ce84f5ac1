import { scenario } from 'pthread-spec/scenario';

scenario('sem-open-creates', ({ main, storage, uniqueName, out }) => {
  const s = storage('sem_t *', 's');
  main.sem_open(uniqueName(), 'O_CREAT', 0o600, 2).into(s);
  main.sem_getvalue(s, out(2)).shows('value');
  main.sem_wait(s);
  main.sem_getvalue(s, out(1));
});

scenario('sem-open-existing-keeps-value', ({ main, storage, uniqueName, out }) => {
  const name = uniqueName();
  const s = storage('sem_t *', 's');
  main.sem_open(name, 'O_CREAT', 0o600, 1);
  main.sem_open(name, 'O_CREAT', 0o600, 5).into(s);
  main.sem_getvalue(s, out(1)).shows('value');
});

scenario('sem-open-across-processes', ({ main, process, storage, uniqueName }) => {
  const name = uniqueName();
  const s = storage('sem_t *', 's');
  const child = process('child');
  main.fork(child);
  main.sem_open(name, 'O_CREAT', 0o600, 0).into(s);
  child.sem_open(name, 0).into(s);
  const waiting = child.sem_wait(s).blocks();
  main.sem_post(s);
  waiting.returns(0).shows('child');
});

scenario('sem-open-twice', ({ main, storage, int, uniqueName }) => {
  const name = uniqueName();
  const [first, second] = [storage('sem_t *', 'first'), storage('sem_t *', 'second')];
  const same = int('same');
  main.sem_open(name, 'O_CREAT', 0o600, 0).into(first);
  main.sem_open(name, 0).into(second);
  main.sem_post(first);
  main.sem_trywait(second).returns(0);
  main.when(first, second, () => main.sets(same, 1));
  main.reads(same).is(0, 1).shows('same handle:').means({
    0: 'the second sem_open() returns a new handle',
    1: 'the second sem_open() returns the same handle',
    else: 'the handles from sem_open() cannot be compared',
  });
});

scenario('sem-open-name-slashes', ({ main, uniqueName }) => {
  // None of the three exists. A library that accepts a name says so with ENOENT, as for a portable one.
  main.sem_open(uniqueName(), 0).returns('ENOENT');
  main.sem_open('pthread-spec-never-created', 0).observes('unused name, no slash').means({
    ENOENT: 'sem_open() takes a name with no slash as valid (an unused one gives ENOENT without O_CREAT)',
    EINVAL: 'sem_open() rejects a name with no slash (EINVAL)',
    else: 'sem_open() treats an unused name with no slash unlike a portable one',
  });
  main
    .sem_open('/pthread-spec/never-created', 0)
    .observes('two slashes')
    .means('sem_open() of a name such as /a/b');
});

scenario('sem-open-excl-without-creat', ({ main, uniqueName }) => {
  const name = uniqueName();
  main.sem_open(name, 'O_CREAT', 0o600, 0);
  main.sem_open(name, 'O_EXCL').undefined().means('sem_open() of an existing semaphore with O_EXCL alone');
});

scenario('sem-open-other-flags', ({ main, uniqueName }) => {
  main.sem_open(uniqueName(), 'O_CREAT', 0o600, 0).returns('success');
  main
    .sem_open(uniqueName(), 'O_CREAT | O_RDWR', 0o600, 0)
    .observes('with O_RDWR')
    .means('sem_open() with O_CREAT | O_RDWR');
});

scenario('sem-open-excl-atomic', ({ main, thread, storage, int, uniqueName, race, not }) => {
  const name = uniqueName();
  const creators = int('creators');
  race([thread('a'), thread('b'), thread('c')], (each) => {
    const s = storage('sem_t *', `${each.name}_handle`);
    each.sem_open(name, 'O_CREAT | O_EXCL', 0o600, 0).returns(not('ENOENT')).into(s);
    each.when(s, not('SEM_FAILED'), () => each.add(creators, 1));
  });
  main.reads(creators).is(1).shows('creators:').means('the number of racing sem_open() calls that succeed');
});

scenario('sem-open-eexist', ({ main, uniqueName }) => {
  const name = uniqueName();
  main.sem_open(name, 'O_CREAT | O_EXCL', 0o600, 0).returns('success');
  main.sem_open(name, 'O_CREAT | O_EXCL', 0o600, 0).returns('EEXIST');
});

scenario('sem-open-enoent', ({ main, uniqueName }) => {
  main.sem_open(uniqueName(), 0).returns('ENOENT');
});

scenario('sem-open-einval', ({ main, uniqueName }) => {
  main.sem_open(uniqueName(), 'O_CREAT', 0o600, 4_294_967_295).returns('EINVAL');
});

scenario('sem-open-existing-bad-value', ({ main, uniqueName }) => {
  const name = uniqueName();
  main.sem_open(name, 'O_CREAT', 0o600, 0);
  main.sem_open(name, 'O_CREAT', 0o600, 4_294_967_295).returns('success', 'EINVAL');
});

scenario('sem-open-eacces', ({ main, process, uniqueName }) => {
  const name = uniqueName();
  const child = process('child');
  main.fork(child);
  main.sem_open(name, 'O_CREAT', 0o000, 0);
  child.drop_privilege();
  child.sem_open(name, 0).returns('EACCES');
});

scenario('sem-open-enametoolong', ({ main }) => {
  main
    .sem_open(`/${'n'.repeat(256)}`, 0)
    .mayFail('ENAMETOOLONG', 'ENOENT', 'EINVAL')
    .means('sem_open() of an unused name with 256 bytes after the slash');
});

scenario('sem-open-outlives-process', ({ main, process, storage, uniqueName }) => {
  const name = uniqueName();
  const s = storage('sem_t *', 's');
  const child = process('child');
  main.fork(child);
  child.sem_open(name, 'O_CREAT', 0o600, 1).into(s);
  child.sem_wait(s);
  child._exit(0);
  main.wait_status(child.pid).returns('exit 0');
  main.sem_open(name, 'O_CREAT', 0o600, 1).into(s);
  main.sem_trywait(s).returns('EAGAIN').shows('trywait');
});

scenario('sem-open-emfile', ({ main, process, uniqueName }) => {
  const child = process('child');
  main.fork(child);
  child.use_up_descriptors();
  child
    .sem_open(uniqueName(), 'O_CREAT', 0o600, 0)
    .mayFail('EMFILE', 'success')
    .means('sem_open() with no file descriptor left');
});

scenario('sem-open-enomem', ({ main, uniqueName }) => {
  main.exhaust_memory();
  main.sem_open(uniqueName(), 'O_CREAT', 0o600, 0).mayFail('ENOMEM', 'success');
});

scenario('sem-open-enfile', ({ main, process, uniqueName }) => {
  const name = uniqueName();
  const hoarder = process('hoarder');
  main.fork(hoarder);
  // As many as the reference has room for, in all processes together.
  hoarder.repeats(64, () => {
    hoarder.sem_open(name, 'O_CREAT', 0o600, 0);
    hoarder.sem_unlink(name);
  });
  main
    .sem_open(name, 'O_CREAT', 0o600, 0)
    .mayFail('ENFILE', 'success')
    .means({ success: 'the test could not make sem_open() reach a system-wide limit' });
});

scenario('sem-open-enospc', ({ main, uniqueName }) => {
  main.cap_named_semaphores(1);
  main.sem_open(uniqueName(), 'O_CREAT', 0o600, 0).returns('success');
  main.sem_open(uniqueName(), 'O_CREAT', 0o600, 0).mayFail('ENOSPC', 'success');
});
