import { scenario } from 'pthread-spec/scenario';

scenario('key-create-distinct', ({ main, thread, storage }) => {
  const [key, earlier] = [storage('pthread_key_t', 'key'), storage('pthread_key_t', 'earlier')];
  const other = thread('other');
  main.pthread_key_create(key, null).returns(0);
  main.sets(earlier, key);
  other.pthread_setspecific(key, 1);
  main.pthread_key_create(key, null).returns(0);
  other.pthread_setspecific(key, 2);
  other.pthread_getspecific(earlier).returns(1).shows('first key holds');
  other.pthread_getspecific(key).returns(2).shows('second key holds');
});

scenario('key-create-starts-null', ({ main, thread, storage }) => {
  const key = storage('pthread_key_t', 'key');
  const other = thread('other');
  main.pthread_key_create(key, null);
  other.pthread_setspecific(key, 1);
  main.pthread_key_delete(key);
  main.pthread_key_create(key, null);
  main.pthread_getspecific(key).returns(null);
  other.pthread_getspecific(key).returns(null).shows('new key');
  main.pthread_setspecific(key, 2);
  other.pthread_setspecific(key, 3);
  other.finishes();
  main.pthread_join(other, null);
  thread('later').pthread_getspecific(key).returns(null).shows('new thread');
});

scenario('key-create-eagain', ({ main, storage, int, atLeast }) => {
  const key = storage('pthread_key_t', 'key');
  const [result, keys] = [int('result'), int('keys', { initial: -1 })];
  main
    .until(result, atLeast(1), () => {
      main.pthread_key_create(key, null).returns(atLeast(0)).into(result);
      main.add(keys, 1);
    })
    .means({
      hangs: 'the test runs out of time before pthread_key_create() refuses a key',
      returns: 'it fails with EAGAIN at the limit',
    });
  main.pthread_key_create(key, null).returns('EAGAIN').shows();
  main.reads(keys).is(atLeast(1)).means('the number of keys that pthread_key_create() makes before it fails');
  main.reads(keys).observes('keys created:');
});

scenario('key-delete-runs-no-destructor', ({ main, thread, routine, storage }) => {
  const key = storage('pthread_key_t', 'key');
  const other = thread('other');
  main.pthread_key_create(key, routine('destructor'));
  main.pthread_setspecific(key, 1);
  other.pthread_setspecific(key, 2);
  main.pthread_key_delete(key).returns(0);
  other.finishes();
  main.pthread_join(other, null);
  main.ran().shows();
});

scenario('key-delete-in-destructor', ({ main, thread, routine, storage }) => {
  const key = storage('pthread_key_t', 'key');
  const destructor = routine('destructor', (self) => {
    self.pthread_setspecific(key, 2);
    self.pthread_key_delete(key).returns(0).shows();
  });
  const worker = thread('worker');
  main.pthread_key_create(key, destructor);
  worker.pthread_setspecific(key, 1);
  worker.finishes();
  main.pthread_join(worker, null);
  main.ran(destructor);
});

scenario('key-delete-twice', ({ main, storage }) => {
  const key = storage('pthread_key_t', 'key');
  main.pthread_key_create(key, null);
  main.pthread_key_delete(key);
  main
    .pthread_key_delete(key)
    .undefined('key-use-deleted')
    .means('the second pthread_key_delete(), with no key created in between,');
});

scenario('key-use-deleted', ({ main, storage }) => {
  const key = storage('pthread_key_t', 'key');
  main.pthread_key_create(key, null);
  main.pthread_key_delete(key);
  main
    .pthread_setspecific(key, 1)
    .undefined()
    .means('pthread_setspecific() with a key that was just deleted');
  main.pthread_getspecific(key).observes('get');
});

scenario('key-use-uninitialized', ({ main, storage }) => {
  const [created, zeroed] = [storage('pthread_key_t', 'created'), storage('pthread_key_t', 'zeroed')];
  main.pthread_key_create(created, null);
  main.pthread_setspecific(created, 1);
  main.pthread_setspecific(zeroed, 2).undefined().means('pthread_setspecific() with a zeroed key');
  main.pthread_getspecific(created).observes('another key now holds').means({
    1: 'a properly created key keeps its value',
    2: 'it overwrites the value of the first key that the program created',
    else: 'a properly created key loses its value',
  });
});

scenario('setspecific-per-thread', ({ main, thread, storage }) => {
  const key = storage('pthread_key_t', 'key');
  const other = thread('other');
  main.pthread_key_create(key, null);
  main.pthread_setspecific(key, 1).returns(0);
  other.pthread_setspecific(key, 2).returns(0);
  main.pthread_getspecific(key).returns(1).shows('main reads');
  other.pthread_getspecific(key).returns(2).shows('other reads');
});

scenario('getspecific-latest-or-null', ({ main, storage }) => {
  const key = storage('pthread_key_t', 'key');
  main.pthread_key_create(key, null);
  main.pthread_getspecific(key).returns(null).shows('never set');
  main.pthread_setspecific(key, 1);
  main.pthread_setspecific(key, 2);
  main.pthread_getspecific(key).returns(2).shows('after setting 1 and 2');
  main.pthread_setspecific(key, null);
  main.pthread_getspecific(key).returns(null);
});

scenario('setspecific-replaces-without-destructor', ({ main, thread, routine, storage }) => {
  const key = storage('pthread_key_t', 'key');
  const destructor = routine('destructor', (self) => self.reads(self.arg).is(2));
  const worker = thread('worker');
  main.pthread_key_create(key, destructor);
  worker.pthread_setspecific(key, 1);
  worker.pthread_setspecific(key, 2);
  main.ran().shows();
  worker.finishes();
  main.pthread_join(worker, null);
  main.ran(destructor);
});

scenario('key-create-enomem', ({ main, storage }) => {
  const key = storage('pthread_key_t', 'key');
  main.exhaust_memory();
  main.pthread_key_create(key, null).mayFail('ENOMEM');
});

scenario('setspecific-enomem', ({ main, storage }) => {
  const key = storage('pthread_key_t', 'key');
  // A library may have room for the first few keys from the start.
  main.repeats(100, () => main.pthread_key_create(key, null));
  main.exhaust_memory();
  main.pthread_setspecific(key, null).returns(0);
  main.pthread_setspecific(key, 1).mayFail('ENOMEM');
});
