import { scenario } from 'pthread-spec/scenario';

scenario('key-create-distinct', ({ main, thread, process, storage, race }) => {
  const [key, earlier] = [storage('pthread_key_t', 'key'), storage('pthread_key_t', 'earlier')];
  // A forked child's new key is none of those that it inherited.
  const child = process('child');
  main.pthread_key_create(earlier, null);
  main.pthread_setspecific(earlier, 3);
  main.fork(child);
  child.pthread_key_create(key, null);
  child.pthread_getspecific(key).returns(null);
  child.pthread_setspecific(key, 4);
  child.pthread_getspecific(earlier).returns(3);
  thread('newcomer', { by: child }).pthread_getspecific(earlier).returns(null);
  child.pthread_key_delete(earlier);
  child._exit(0);
  main.wait_status(child.pid).returns('exit 0');
  main.pthread_getspecific(earlier).returns(3);
  const other = thread('other');
  main.pthread_key_create(key, null).returns(0);
  main.sets(earlier, key);
  other.pthread_setspecific(key, 1);
  main.pthread_key_create(key, null).returns(0);
  other.pthread_setspecific(key, 2);
  other.pthread_getspecific(earlier).returns(1).shows('first key holds');
  other.pthread_getspecific(key).returns(2).shows('second key holds');
  const keys = ['a', 'b', 'c'].map((name) => storage('pthread_key_t', name, { local: true }));
  race([main, other], 10_000, (t) => {
    for (const [n, own] of keys.entries()) {
      t.pthread_key_create(own, null);
      t.pthread_setspecific(own, 10 + n);
    }
    for (const [n, own] of keys.entries()) {
      t.pthread_getspecific(own)
        .returns(10 + n)
        .means('pthread_getspecific(), while two threads create keys,');
      t.pthread_key_delete(own);
    }
  });
  other.pthread_getspecific(key).returns(2);
});

scenario('key-create-up-to-limit', ({ main, thread, routine, storage, int }) => {
  const [key, i, calls] = [storage('pthread_key_t', 'key'), int('i'), int('calls')];
  const [table, entry, worker] = [storage('void *', 'table'), storage('void *', 'entry'), thread('worker')];
  const forAll = (t: typeof main, body: () => void) =>
    t.does(() => {
      t.sets(i, 0);
      t.until(i, 'PTHREAD_KEYS_MAX', () => {
        t.entry_of(table, i).into(entry);
        t.loads(key, entry);
        body();
        t.add(i, 1);
      });
    });
  const destructor = routine('destructor', (self) => self.add(calls, 1));
  main.new_table('PTHREAD_KEYS_MAX').into(table);
  forAll(main, () =>
    main.pthread_key_create(entry, destructor).means('pthread_key_create() below the limit'),
  );
  forAll(worker, () => worker.pthread_setspecific(key, entry));
  forAll(main, () => main.pthread_getspecific(key).returns(null));
  forAll(worker, () => worker.pthread_getspecific(key).returns(entry));
  worker.finishes();
  main.pthread_join(worker, null);
  main.reads(calls).is('PTHREAD_KEYS_MAX').shows('calls:').means('the number of destructor calls');
  forAll(main, () => main.pthread_key_delete(key));
  forAll(main, () =>
    main.pthread_key_create(entry, null).means('pthread_key_create() after all were deleted'),
  );
});

scenario(
  'key-create-starts-null',
  ({ main, thread, routine, storage, each, int, crowd, returned, atMost }) => {
    const key = storage('pthread_key_t', 'key');
    const other = thread('other');
    const variant = each(['the first key', 'the 100th key', '300 threads']);
    if (variant === 'the 100th key') main.repeats(99, () => main.pthread_key_create(key, null));
    main.pthread_key_create(key, null);
    if (variant === '300 threads') {
      const replaced = int('replaced');
      const holders = crowd('holders', 300, (t) => {
        t.pthread_setspecific(key, 1);
        t.wait_for(replaced, 1);
        t.pthread_getspecific(key)
          .returns(null)
          .means('pthread_getspecific() for a new key, in one of 300 threads,');
      });
      returned(holders).is(0);
      main.pthread_key_delete(key);
      main.pthread_key_create(key, null);
      main.sets(replaced, 1);
      returned(holders).is(300);
    }
    // A library that tells keys apart by a count of reuses must not let the count wrap.
    for (const reuses of variant === '300 threads' ? [256, 65_536] : [1, 2, 32_768]) {
      main.pthread_setspecific(key, 1);
      other.pthread_setspecific(key, 1);
      main.repeats(reuses, () => {
        main.pthread_key_delete(key);
        main.pthread_key_create(key, null);
      });
      main.pthread_getspecific(key).returns(null);
      other.pthread_getspecific(key).returns(null);
    }
    other.pthread_getspecific(key).returns(null).shows('new key');
    main.pthread_setspecific(key, 2);
    other.pthread_setspecific(key, 3);
    other.finishes();
    main.pthread_join(other, null);
    thread('later').pthread_getspecific(key).returns(null).shows('new thread');
    const id = storage('pthread_t', 'id');
    // Nor does a new thread get a value that destructors gave up on in an earlier one.
    const [stubborn, calls] = [storage('pthread_key_t', 'stubborn'), int('calls')];
    const insist = routine('insist', (self) => {
      self.add(calls, 1);
      self.when(calls, atMost(19), () => self.pthread_setspecific(stubborn, 5));
    });
    main.pthread_key_create(stubborn, insist);
    const start = routine('start', (self) => {
      self.pthread_getspecific(stubborn).returns(null).means('pthread_getspecific() in a new thread');
      self.pthread_setspecific(stubborn, 5);
      self.pthread_getspecific(key).returns(null).means('pthread_getspecific() in a new thread');
      self.pthread_setspecific(key, 4);
    });
    main.repeats(20, () => {
      main.pthread_create(id, null, start, null);
      main.pthread_join(id, null);
    });
  },
);

scenario('key-create-eagain', ({ main, thread, storage, int, atLeast, atMost }) => {
  const [key, first] = [storage('pthread_key_t', 'key'), storage('pthread_key_t', 'first')];
  const [result, keys, other] = [int('result'), int('keys'), thread('other')];
  main.pthread_key_create(first, null);
  main.pthread_setspecific(first, 1);
  main
    .until(result, atLeast(1), () => {
      main.reads(keys).is(atMost('PTHREAD_KEYS_MAX - 1')).means('the number of keys made after the first');
      main.pthread_key_create(key, null).returns(atLeast(0)).into(result);
      main.add(keys, 1);
    })
    .means({
      hangs: 'the test runs out of time before pthread_key_create() refuses a key',
      returns: 'it fails with EAGAIN at the limit',
    });
  main.reads(result).is('EAGAIN').means('the number of the first error from pthread_key_create()');
  other.pthread_key_create(key, null).returns('EAGAIN').shows();
  main
    .reads(keys)
    .observes('keys created:')
    .means('the number of keys that pthread_key_create() makes before it fails');
  // The failures have cost nothing: one deleted key makes room for one.
  main.pthread_getspecific(first).returns(1);
  main.pthread_key_delete(first);
  other.pthread_key_create(key, null).returns(0);
  main.pthread_key_create(key, null).returns('EAGAIN');
});

scenario('key-delete-runs-no-destructor', ({ main, thread, routine, storage, each, onlyInC }) => {
  const [key, kept] = [storage('pthread_key_t', 'key'), storage('pthread_key_t', 'kept')];
  const successor = each({
    'no later key': 0,
    'a later key with a destructor': 1,
    'a later key with none': 2,
    '65,536 later keys': 3,
  });
  const [other, deleter, spared] = [thread('other'), thread('deleter'), routine('spared')];
  main.pthread_key_create(key, routine('destructor'));
  main.pthread_key_create(kept, spared);
  deleter.pthread_setspecific(key, 1);
  other.pthread_setspecific(key, 2);
  other.pthread_setspecific(kept, 3);
  deleter.pthread_key_delete(key).returns(0);
  main.ran().shows();
  // A new key is likely to take the deleted one's place.
  if (successor === 3) {
    onlyInC('so many keys take the reference too long');
    main.repeats(65_535, () => {
      main.pthread_key_create(key, null);
      main.pthread_key_delete(key);
    });
  }
  if (successor > 0) main.pthread_key_create(key, successor === 2 ? null : routine('unused'));
  if (successor === 2) other.pthread_setspecific(key, 4);
  for (const exiting of [deleter, other]) {
    exiting.finishes();
    main.pthread_join(exiting, null);
  }
  main.ran(spared);
});

scenario('key-delete-in-destructor', ({ main, thread, routine, storage, each }) => {
  const [a, b] = [storage('pthread_key_t', 'a'), storage('pthread_key_t', 'b')];
  const both = each({ 'its own key': false, 'another key too': true });
  const destructor = routine('destructor', (self) => {
    self.pthread_setspecific(a, 2);
    self.pthread_key_delete(a).returns(0).shows();
    if (both) self.pthread_key_delete(b).returns(0);
  });
  const worker = thread('worker');
  for (const key of both ? [a, b] : [a]) {
    main.pthread_key_create(key, destructor);
    worker.pthread_setspecific(key, 1);
  }
  worker.finishes();
  main.pthread_join(worker, null);
  main.ran(destructor);
  main.pthread_key_create(a, null).returns(0);
});

scenario('key-no-eintr', ({ main, routine, storage, int }) => {
  const [key, handled] = [storage('pthread_key_t', 'key'), int('handled')];
  main.handle_signal(
    'SIGALRM',
    routine('handler', (self) => self.sets(handled, 1)),
    0,
  );
  main.races(1000, () => {
    main.sets(handled, 0);
    main.interrupt_soon();
    main.until(handled, 1, () => {
      main.pthread_key_create(key, null);
      main.pthread_setspecific(key, 1);
      main.pthread_key_delete(key);
    });
  });
  main.pthread_key_create(key, null).returns(0).shows();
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

scenario('setspecific-per-thread', ({ main, thread, storage, barrier, each, crowd, returned, not }) => {
  const [key, own] = [storage('pthread_key_t', 'key'), storage('void *', 'own', { local: true })];
  const [keys, size] = each({
    'the first key': [1, 40],
    'the 100th key': [100, 40],
    '300 threads': [1, 300],
  } as const);
  const [other, all] = [thread('other'), barrier('all', size)];
  main.repeats(keys, () => main.pthread_key_create(key, null));
  main.pthread_setspecific(key, 1).returns(0);
  other.pthread_setspecific(key, 2).returns(0);
  const others = crowd('others', size, (t) => {
    t.new_table(1).into(own);
    t.pthread_setspecific(key, own);
    t.pthread_barrier_wait(all).returns(not('EINVAL'));
    t.races(1000, () => {
      t.pthread_getspecific(key).returns(own).means(`pthread_getspecific() in one of ${size} threads`);
      t.pthread_setspecific(key, null);
      t.pthread_setspecific(key, own);
    });
  });
  returned(others).is(size);
  main.pthread_getspecific(key).returns(1).shows('main reads');
  other.pthread_getspecific(key).returns(2).shows('other reads');
});

scenario('getspecific-latest-or-null', ({ main, thread, storage, each }) => {
  const [key, later, page] = [
    storage('pthread_key_t', 'key'),
    storage('pthread_key_t', 'later'),
    storage('void *', 'page'),
  ];
  const t = each({ 'the initial thread': true, 'another thread': false }) ? main : thread('other');
  t.repeats(each({ 'the first key': 1, 'the 40th key': 40 }), () => t.pthread_key_create(key, null));
  t.pthread_getspecific(key).returns(null).shows('never set');
  t.pthread_setspecific(key, 1);
  t.pthread_setspecific(key, 2);
  // The value outlasts the growth of the thread's table, and the loss of another key.
  t.repeats(80, () => {
    t.pthread_key_create(later, null);
    t.pthread_getspecific(later).returns(null);
    t.pthread_setspecific(later, 3);
  });
  t.pthread_key_delete(later);
  t.pthread_getspecific(key).returns(2).shows('after setting 1 and 2');
  t.map_page().into(page);
  t.races(17_000, () => {
    for (const value of [page, -1, 1, null]) {
      t.pthread_setspecific(key, value);
      t.repeats(2, () => t.pthread_getspecific(key).returns(value));
    }
  });
});

scenario('setspecific-replaces-without-destructor', ({ main, thread, routine, storage }) => {
  const key = storage('pthread_key_t', 'key');
  const destructor = routine('destructor', (self) =>
    self.reads(self.arg).is(-1).means("the destructor's argument"),
  );
  const worker = thread('worker');
  main.pthread_key_create(key, destructor);
  for (const value of [1, 1, null, 3, -1]) worker.pthread_setspecific(key, value);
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
