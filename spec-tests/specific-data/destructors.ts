import { scenario } from 'pthread-spec/scenario';

scenario('key-destructor-runs', ({ main, thread, routine, storage }) => {
  const key = storage('pthread_key_t', 'key');
  const destructor = routine('destructor', (self) =>
    self.reads(self.arg).is(42).means({
      NULL: 'the destructor given to pthread_key_create() is called with NULL',
      42: "it is called only with the thread's non-null value",
    }),
  );
  const [returning, exiting] = [thread('returning'), thread('exiting')];
  main.pthread_key_create(key, destructor);
  returning.pthread_setspecific(key, 42);
  exiting.pthread_setspecific(key, 42);
  returning.finishes();
  main.pthread_join(returning, null);
  exiting.pthread_exit(null);
  main.pthread_join(exiting, null);
  const [untouched, cleared] = [thread('untouched'), thread('cleared')];
  cleared.pthread_setspecific(key, 42);
  cleared.pthread_setspecific(key, null);
  for (const each of [untouched, cleared]) {
    each.finishes();
    main.pthread_join(each, null);
  }
  main.ran(destructor.on(returning), destructor.on(exiting)).shows();
});

scenario('getspecific-in-destructor', ({ main, thread, routine, storage }) => {
  const key = storage('pthread_key_t', 'key');
  const destructor = routine('destructor', (self) => {
    self.pthread_getspecific(key).returns(null).shows();
    self.pthread_setspecific(key, 2);
    self.pthread_getspecific(key).returns(2);
    self.pthread_setspecific(key, null);
  });
  const worker = thread('worker');
  main.pthread_key_create(key, destructor);
  worker.pthread_setspecific(key, 1);
  worker.finishes();
  main.pthread_join(worker, null);
  main.ran(destructor);
});

scenario('key-destructor-order', ({ main, thread, routine, storage, int }) => {
  const [a, b] = [storage('pthread_key_t', 'a'), storage('pthread_key_t', 'b')];
  const last = int('last');
  const first = routine('destroy_a', (self) => self.sets(last, 1));
  const second = routine('destroy_b', (self) => self.sets(last, 2));
  const worker = thread('worker');
  main.pthread_key_create(a, first);
  main.pthread_key_create(b, second);
  worker.pthread_setspecific(b, 1);
  worker.pthread_setspecific(a, 1);
  worker.finishes();
  main.pthread_join(worker, null);
  main.ranInAnyOrder(first, second);
  main.reads(last).is(1, 2).shows('last destroyed: key').means({
    1: 'of the first two keys from pthread_key_create(), the newer has its destructor run first',
    2: 'of the first two keys from pthread_key_create(), the older has its destructor run first',
    else: 'neither destructor given to pthread_key_create() runs',
  });
});

scenario('key-destructor-repeats', ({ main, thread, routine, storage, int, atMost }) => {
  const key = storage('pthread_key_t', 'key');
  const calls = int('calls');
  const destructor = routine('destructor', (self) => {
    self.add(calls, 1);
    self.when(calls, atMost(3), () => self.pthread_setspecific(key, 1));
  });
  const worker = thread('worker');
  main.pthread_key_create(key, destructor);
  worker.pthread_setspecific(key, 1);
  worker.finishes();
  main.pthread_join(worker, null);
  main
    .reads(calls)
    .is(4)
    .shows('calls:')
    .means('the number of calls of a destructor that sets its value again three times');
});

scenario('key-destructor-gives-up', ({ main, thread, routine, storage, int, atLeast, atMost }) => {
  const key = storage('pthread_key_t', 'key');
  const calls = int('calls');
  const destructor = routine('destructor', (self) => {
    self.add(calls, 1);
    self.when(calls, atMost(19), () => self.pthread_setspecific(key, 1));
  });
  const worker = thread('worker');
  main.pthread_key_create(key, destructor);
  worker.pthread_setspecific(key, 1);
  worker.finishes();
  main.pthread_join(worker, null);
  main
    .reads(calls)
    .is(atLeast(4))
    .means('the number of calls of a destructor that keeps calling pthread_setspecific()');
  main.reads(calls).observes('calls of 20 asked for:').means({
    4: 'a destructor that keeps calling pthread_setspecific() is called 4 times, and then no more',
    20: 'a destructor that keeps calling pthread_setspecific() is called until it stops, 20 times',
    else: 'a destructor that keeps calling pthread_setspecific() is given up on after more than 4 calls',
  });
});

scenario('key-destructor-not-on-process-exit', ({ main, process, routine, storage, int }) => {
  const key = storage('pthread_key_t', 'key');
  const calls = int('calls', { shared: true });
  const destructor = routine('destructor', (self) => self.add(calls, 1));
  const child = process('child');
  main.pthread_key_create(key, destructor);
  main.fork(child);
  child.pthread_setspecific(key, 1);
  child.exit(0);
  main.wait_status(child.pid).returns('exit 0');
  main.reads(calls).is(0).shows('calls:').means('the number of destructor calls during exit()');
});

scenario('key-destructor-initial-thread', ({ main, thread, routine, storage, int }) => {
  const key = storage('pthread_key_t', 'key');
  const calls = int('calls');
  const destructor = routine('destructor', (self) => self.add(calls, 1));
  const other = thread('other');
  main.pthread_key_create(key, destructor);
  main.pthread_setspecific(key, 1);
  main.pthread_exit(null);
  other.wait_for(calls, 1);
  other.ran(destructor.on(main));
});
