import { scenario } from 'pthread-spec/scenario';

scenario('detach-keeps-running', ({ main, thread, int }) => {
  const count = int('count');
  const worker = thread('worker');
  main.pthread_detach(worker).returns(0);
  worker.add(count, 1);
  main
    .reads(count)
    .is(1)
    .shows('steps taken afterward:')
    .means({ 1: 'it runs on', else: 'the thread does no more work after pthread_detach()' });
});

scenario('detach-reclaims-at-exit', ({ main, thread }) => {
  main.allow_threads(1);
  const detached = thread('detached');
  main.pthread_detach(detached);
  detached.finishes();
  const next = thread('next');
  main
    .pthread_create(next, null, next, null)
    .returns(0)
    .shows('with room for one thread, the next create')
    .means("a later pthread_create(), which needs the ended thread's storage,");
});

scenario('detach-terminated', ({ main, thread }) => {
  main.allow_threads(1);
  const zombie = thread('zombie');
  zombie.finishes();
  main.pthread_detach(zombie).returns(0);
  const next = thread('next');
  main
    .pthread_create(next, null, next, null)
    .returns(0)
    .shows('with room for one thread, the next create')
    .means("a later pthread_create(), which needs the ended thread's storage,");
});

scenario('detach-self', ({ main, thread }) => {
  main.allow_threads(1);
  const worker = thread('worker');
  worker.pthread_detach(worker).returns(0).shows('worker');
  worker.finishes();
  // There is room for another thread only if the first was reclaimed.
  const next = thread('next');
  main
    .pthread_create(next, null, next, null)
    .returns(0)
    .means("a later pthread_create(), which needs the ended thread's storage,");
  main.pthread_detach(main).returns(0).shows('initial thread');
});

scenario('detach-twice', ({ main, thread, storage }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  const worker = thread('worker');
  main.pthread_attr_setdetachstate(attr, 'PTHREAD_CREATE_DETACHED');
  main.pthread_create(worker, attr, worker, null);
  main
    .pthread_detach(worker)
    .undefined()
    .means('pthread_detach() on a running thread that was created detached');
});

scenario('detach-after-join', ({ main, thread }) => {
  const worker = thread('worker');
  worker.finishes();
  main.pthread_join(worker, null);
  main
    .pthread_detach(worker)
    .undefined()
    .means('pthread_detach() right after the join, on a thread with a default stack,');
});

scenario('detach-not-cancellation-point', ({ main, thread }) => {
  const [zombie, caller] = [thread('zombie'), thread('caller')];
  zombie.finishes();
  main.pthread_cancel(caller);
  caller
    .pthread_detach(zombie)
    .returns(0)
    .shows()
    .means('pthread_detach() on a terminated thread, by a caller whose own cancellation is pending,');
  caller.pthread_testcancel().ends();
});
