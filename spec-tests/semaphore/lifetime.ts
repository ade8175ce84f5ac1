import { scenario } from 'pthread-spec/scenario';

scenario('sem-init-value', ({ main, storage }) => {
  const s = storage('sem_t', 's');
  main.sem_init(s, 0, 3).returns(0);
  main.repeats(3, () => main.sem_trywait(s).returns(0));
  main.sem_trywait(s).returns('EAGAIN').shows('fourth trywait');
});

scenario('sem-init-pshared', ({ main, process, storage }) => {
  const s = storage('sem_t', 's', { shared: true });
  const child = process('child');
  main.sem_init(s, 1, 0).returns(0);
  main.fork(child);
  const waiting = child.sem_wait(s).blocks();
  main.sem_post(s);
  waiting.returns(0).shows('child');
  main.sem_trywait(s).returns('EAGAIN');
});

scenario('sem-init-other-mapping', ({ main, thread, storage, onlyInC }) => {
  onlyInC('the reference gives shared memory one address in every process');
  const [first, second] = [storage('void *', 'first'), storage('void *', 'second')];
  const waiter = thread('waiter');
  main.map_page_twice(first, second);
  main.sem_init(first, 1, 0);
  const waiting = waiter.sem_wait(second).blocks();
  main.sem_post(first);
  waiting.returns(0).shows('waiter');
});

scenario('sem-use-other-process', ({ main, process, storage }) => {
  const s = storage('sem_t', 's', { shared: true });
  const child = process('child');
  main.sem_init(s, 0, 0);
  main.fork(child);
  const waiting = main.sem_wait(s).blocks();
  child.sem_post(s).undefined().means('sem_post() in another process');
  waiting.observes('waiter').means('a sem_wait() already waiting in the initializing process');
});

scenario('sem-use-copy', ({ main, thread, semaphore, storage }) => {
  const s = semaphore('s', 0);
  const copy = storage('sem_t', 'copy');
  main.copies(copy, s);
  const waiting = thread('waiter').sem_wait(s).blocks();
  main.sem_post(copy).undefined().means('sem_post() on the copy');
  waiting.observes('waiter').means('a sem_wait() on the original');
});

scenario('sem-init-twice', ({ main, thread, semaphore }) => {
  const s = semaphore('s', 0);
  const waiting = thread('waiter').sem_wait(s).blocks();
  main.sem_init(s, 0, 1).undefined().means('the second sem_init(), with the value 1,');
  waiting.observes('waiter').means('a sem_wait() that was already waiting');
});

scenario('sem-use-uninitialized', ({ main, storage }) => {
  const zeroed = storage('sem_t', 'zeroed');
  main.sem_post(zeroed).undefined().means('sem_post() on a zero-filled sem_t');
  main.sem_trywait(zeroed).observes('trywait');
});

scenario('sem-init-einval', ({ main, storage }) => {
  const [largest, beyond] = [storage('sem_t', 'largest'), storage('sem_t', 'beyond')];
  main.sem_init(largest, 0, 'SEM_VALUE_MAX').returns(0);
  main.sem_init(beyond, 0, 4_294_967_295).returns('EINVAL');
});

scenario('sem-destroy-then-init', ({ main, semaphore, out }) => {
  const s = semaphore('s', 5);
  main.sem_destroy(s).returns(0).shows();
  main.sem_init(s, 0, 0).returns(0);
  main.sem_getvalue(s, out(0));
  main.sem_destroy(s).returns(0);
});

scenario('sem-destroy-after-wait', ({ main, thread, semaphore }) => {
  const s = semaphore('s', 0);
  const waiter = thread('waiter');
  const finishing = waiter
    .does(() => {
      waiter.sem_wait(s);
      waiter.sem_destroy(s).returns(0).shows('destroy');
      waiter.fills(s, 0xa5);
    })
    .blocks();
  main.sem_post(s).returns(0);
  finishing.returns();
});

scenario('sem-destroy-with-waiters', ({ main, thread, semaphore }) => {
  const s = semaphore('s', 0);
  const waiting = thread('waiter').sem_wait(s).blocks();
  main.sem_destroy(s).undefined();
  waiting.observes('waiter').means("the waiting thread's sem_wait()");
});

scenario('sem-use-destroyed', ({ main, semaphore }) => {
  const s = semaphore('s', 1);
  main.sem_destroy(s);
  main.sem_trywait(s).undefined().means('sem_trywait() on a semaphore destroyed with the value 1');
});

scenario('sem-destroy-named', ({ main, storage, uniqueName }) => {
  const s = storage('sem_t *', 's');
  main.sem_open(uniqueName(), 'O_CREAT', 0o600, 0).into(s);
  main.sem_destroy(s).undefined();
});

scenario('sem-destroy-invalid', ({ main, semaphore }) => {
  const s = semaphore('s', 0);
  main.sem_destroy(s);
  main.sem_destroy(s).undefined('sem-use-destroyed').means('the second sem_destroy()');
});

scenario('sem-init-emfile', ({ main, process, storage }) => {
  const child = process('child');
  main.fork(child);
  child.use_up_descriptors();
  child
    .sem_init(storage('sem_t', 's'), 0, 0)
    .returns(0, 'EMFILE')
    .means('sem_init() with no file descriptor left');
});

scenario('sem-init-enospc', ({ main }) => {
  main.init_semaphores(1000).mayFail('ENOSPC');
});

scenario('sem-init-eperm', ({ main, storage }) => {
  const s = storage('sem_t', 's', { shared: true });
  main.drop_privilege();
  main.sem_init(s, 1, 0).mayFail('EPERM');
});
