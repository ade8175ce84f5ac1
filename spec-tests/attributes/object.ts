import { scenario } from 'pthread-spec/scenario';

scenario('attr-init-defaults', ({ main, thread, storage, out }) => {
  const attr = storage('pthread_attr_t', 'attr');
  const worker = thread('worker');
  main.fills(attr, 0x55);
  main.pthread_attr_init(attr);
  main.pthread_attr_getdetachstate(attr, out('PTHREAD_CREATE_JOINABLE')).shows();
  main.pthread_create(worker, attr, worker, null);
  worker.finishes(7);
  main.pthread_join(worker, out(7));
});

scenario('attr-shared-by-creators', ({ main, thread, race, storage, out }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  const [left, right] = [thread('left'), thread('right')];
  const [first, second] = [thread('first'), thread('second')];
  race([left, right], (creator) => {
    const created = creator === left ? first : second;
    creator.pthread_create(created, attr, created, null);
  });
  first.finishes(1);
  second.finishes(2);
  main.pthread_join(first, out(1));
  main.pthread_join(second, out(2));
});

scenario('attr-init-after-destroy', ({ main, storage, out }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.pthread_attr_setdetachstate(attr, 'PTHREAD_CREATE_DETACHED');
  main.pthread_attr_destroy(attr).returns(0);
  main.pthread_attr_init(attr).returns(0);
  main.pthread_attr_getdetachstate(attr, out('PTHREAD_CREATE_JOINABLE'));
});

scenario('attr-use-uninitialized', ({ main, thread, storage }) => {
  const attr = storage('pthread_attr_t', 'attr');
  const worker = thread('worker');
  main.fills(attr, 0x55);
  main
    .pthread_create(worker, attr, worker, null)
    .undefined()
    .means('pthread_create() with attributes whose every byte is 0x55');
});

scenario('attr-use-destroyed', ({ main, thread, storage }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  const worker = thread('worker');
  main.pthread_attr_destroy(attr);
  main
    .pthread_create(worker, attr, worker, null)
    .undefined()
    .means('pthread_create() with destroyed attributes that had their default values');
});

scenario('attr-init-twice', ({ main, storage }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.pthread_attr_init(attr).undefined().means('the second pthread_attr_init()');
});

scenario('attr-detachstate-default', ({ main, thread, storage, out }) => {
  const attr = storage('pthread_attr_t', 'attr');
  const worker = thread('worker');
  main.pthread_attr_init(attr);
  main.pthread_attr_getdetachstate(attr, out('PTHREAD_CREATE_JOINABLE')).shows();
  main.pthread_attr_setdetachstate(attr, 'PTHREAD_CREATE_DETACHED');
  main.pthread_attr_setdetachstate(attr, 'PTHREAD_CREATE_JOINABLE');
  main.pthread_create(worker, attr, worker, null);
  worker.finishes(7);
  main.pthread_join(worker, out(7));
});

scenario('attr-detachstate-detached', ({ main, thread, storage, out }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.pthread_attr_setdetachstate(attr, 'PTHREAD_CREATE_DETACHED');
  main.pthread_attr_getdetachstate(attr, out('PTHREAD_CREATE_DETACHED'));
  main.allow_threads(1);
  const detached = thread('detached');
  main.pthread_create(detached, attr, detached, null);
  detached.finishes();
  const next = thread('next');
  main
    .pthread_create(next, null, next, null)
    .returns(0)
    .shows('with room for one thread, the next create')
    .means("a later pthread_create(), which needs the ended thread's storage,");
});

scenario('attr-detachstate-einval', ({ main, storage }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.pthread_attr_init(attr);
  main.pthread_attr_setdetachstate(attr, 12345).returns('EINVAL');
});

scenario('attr-init-enomem', ({ main, storage }) => {
  const attr = storage('pthread_attr_t', 'attr');
  main.exhaust_memory();
  main.pthread_attr_init(attr).mayFail('ENOMEM');
});
