import { scenario } from 'pthread-spec/scenario';

scenario('sem-close-keeps-semaphore', ({ main, process, storage, uniqueName, out }) => {
  const name = uniqueName();
  const s = storage('sem_t *', 's');
  const child = process('child');
  main.sem_open(name, 'O_CREAT', 0o600, 3).into(s);
  main.fork(child);
  main.sem_close(s).returns(0);
  child.sem_trywait(s).returns(0).shows('trywait in the child');
  child.sem_close(s).returns(0);
  main.sem_open(name, 0).into(s);
  main.sem_getvalue(s, out(2)).shows('value when reopened');
});

scenario('sem-use-closed', ({ main, storage, uniqueName }) => {
  const s = storage('sem_t *', 's');
  main.sem_open(uniqueName(), 'O_CREAT', 0o600, 0).into(s);
  main.sem_close(s);
  main.sem_post(s).undefined().means('sem_post() on the closed handle');
});

scenario('sem-close-with-waiters', ({ main, thread, storage, uniqueName }) => {
  const s = storage('sem_t *', 's');
  main.sem_open(uniqueName(), 'O_CREAT', 0o600, 0).into(s);
  const waiting = thread('waiter').sem_wait(s).blocks();
  main.sem_close(s).undefined();
  waiting.observes('waiter').means("the waiting thread's sem_wait()");
});

scenario('sem-close-unnamed', ({ main, semaphore }) => {
  main
    .sem_close(semaphore('s', 0))
    .undefined()
    .means('sem_close(), in a process that has never called sem_open(),');
});

scenario('sem-close-invalid', ({ main, storage, uniqueName }) => {
  const s = storage('sem_t *', 's');
  main.sem_open(uniqueName(), 'O_CREAT', 0o600, 0).into(s);
  main.sem_close(s);
  main.sem_close(s).undefined('sem-use-closed').means('the second sem_close()');
});

scenario('sem-unlink-removes-name', ({ main, storage, uniqueName }) => {
  const name = uniqueName();
  const [old, fresh] = [storage('sem_t *', 'old'), storage('sem_t *', 'fresh')];
  main.sem_open(name, 'O_CREAT', 0o600, 0).into(old);
  main.sem_unlink(name).returns(0);
  main.sem_open(name, 0).returns('ENOENT').shows('open');
  main.sem_open(name, 'O_CREAT', 0o600, 0).into(fresh);
  main.sem_post(old);
  main.sem_trywait(fresh).returns('EAGAIN').shows('trywait on the new one');
  main.sem_trywait(old).returns(0);
});

scenario('sem-unlink-keeps-open-handles', ({ main, process, storage, uniqueName }) => {
  const name = uniqueName();
  const s = storage('sem_t *', 's');
  const child = process('child');
  main.sem_open(name, 'O_CREAT', 0o600, 0).into(s);
  main.fork(child);
  const waiting = child.sem_wait(s).blocks();
  main.sem_unlink(name).returns(0);
  waiting.stillBlocks();
  main.sem_post(s);
  waiting.returns(0).shows('child');
});

scenario('sem-unlink-enoent', ({ main, uniqueName }) => {
  const name = uniqueName();
  main.sem_open(name, 'O_CREAT', 0o600, 0);
  main.sem_unlink(name);
  main.sem_unlink(name).returns('ENOENT');
});

scenario('sem-unlink-enametoolong', ({ main }) => {
  main
    .sem_unlink(`/${'n'.repeat(256)}`)
    .mayFail('ENAMETOOLONG', 'ENOENT')
    .means('sem_unlink() of an unused name with 256 bytes after the slash');
});

scenario('sem-unlink-accepts-opened-name', ({ main, storage, uniqueName, not }) => {
  const [usual, long] = [uniqueName(), '/pthread-spec-'.padEnd(250, 'n')];
  const s = storage('sem_t *', 's');
  main.sem_open(usual, 'O_CREAT', 0o600, 0).returns('success');
  main.sem_unlink(usual).returns(0).shows();
  // A library may refuse so long a name, and another run of this test may unlink it first.
  main.sem_open(long, 'O_CREAT', 0o600, 0).returns(not('EEXIST')).into(s);
  main.when(s, not('SEM_FAILED'), () => main.sem_unlink(long).returns(not('ENAMETOOLONG')));
});

scenario('sem-unlink-eacces', ({ main, process, uniqueName, needs }) => {
  needs('root');
  const name = uniqueName();
  const child = process('child');
  main.fork(child);
  main.sem_open(name, 'O_CREAT', 0o400, 0);
  child.drop_privilege();
  child.sem_unlink(name).returns('EACCES').shows();
  main.sem_open(name, 0).returns('success');
});
