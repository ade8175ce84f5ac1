import { scenario } from 'pthread-spec/scenario';

scenario('memory-data-race', ({ main, thread, storage, race, onlyInC }) => {
  onlyInC('The reference sees calls to the library, not the loads and stores between them.');
  const data = storage('int', 'data');
  race([thread('first'), thread('second')], (t) => t.repeats(1000, () => t.sets(data, 42)));
  main.reads(data).observes('unnoticed, reads').means({
    else: 'two threads from pthread_create() write one variable with no lock, and nothing reports the race',
  });
});

scenario('memory-sync-create', ({ main, thread, storage }) => {
  const data = storage('int', 'data');
  const created = thread('created');
  main.does(() => {
    main.sets(data, 42);
    main.pthread_create(created, null, created, null);
  });
  created
    .reads(data)
    .is(42)
    .means({
      42: "the new thread sees its creator's write",
      else: "the new thread does not see its creator's write",
    })
    .shows('reads');
});

scenario('memory-sync-join', ({ main, thread, storage }) => {
  const data = storage('int', 'data');
  const worker = thread('worker');
  const joining = main
    .does(() => {
      main.pthread_join(worker, null);
      main
        .reads(data)
        .is(42)
        .means({
          42: "the joiner sees the joined thread's write",
          else: "the joiner does not see the joined thread's write",
        })
        .shows('reads');
    })
    .blocks();
  worker
    .does(() => {
      worker.sets(data, 42);
      worker.pthread_exit(null);
    })
    .ends();
  joining.returns();
});

scenario('memory-sync-processes', ({ main, process, storage }) => {
  const data = storage('int', 'data', { shared: true });
  const child = process('child');
  main.sets(data, 1);
  main.fork(child);
  child
    .reads(data)
    .is(1)
    .means({ 1: "the child sees the parent's write", else: "the child does not see the parent's write" })
    .shows('child reads');
  const waiting = main
    .does(() => {
      main.wait_status(child.pid).returns('exit 0');
      main
        .reads(data)
        .is(42)
        .means({
          42: "the parent sees the child's write",
          else: "the parent does not see the child's write",
        })
        .shows('parent reads');
    })
    .blocks();
  child
    .does(() => {
      child.sets(data, 42);
      child._exit(0);
    })
    .ends();
  waiting.returns();
});

scenario('memory-sync-once', ({ main, thread, routine, once, storage, race }) => {
  const control = once('control');
  const data = storage('int', 'data');
  const init = routine('init', (r) => {
    r.sched_yield();
    r.sets(data, 42);
  });
  const threads = ['first', 'second', 'third'].map((name) => thread(name));
  race(threads, (t) => {
    t.pthread_once(control, init);
    t.reads(data).is(42);
  });
  main.reads(data).is(42).shows('reads').means({
    42: "a caller of pthread_once() sees the init routine's write",
    else: "a caller of pthread_once() does not see the init routine's write",
  });
});

scenario('memory-sync-mutex', ({ thread, mutex, storage, race }) => {
  const m = mutex('m');
  const data = storage('int', 'data');
  const [flag, seen] = [storage('int', 'flag'), storage('int', 'seen')];
  const [writer, reader] = [thread('writer'), thread('reader')];
  race([writer, reader], (t) => {
    if (t === writer) {
      t.pthread_mutex_lock(m);
      t.sets(flag, 1);
      t.sched_yield();
      t.sets(data, 42);
      t.pthread_mutex_unlock(m);
      return;
    }
    t.until(seen, 1, () => {
      t.pthread_mutex_lock(m);
      t.sets(seen, flag);
      t.when(seen, 1, () => t.reads(data).is(42));
      t.pthread_mutex_unlock(m);
      t.sched_yield();
    });
  });
  reader.reads(data).is(42).shows('reads').means({
    42: 'the next owner sees a write made under the lock',
    else: 'the next owner does not see a write made under the lock',
  });
});

scenario('memory-sync-owner-dead', ({ main, process, mutex, storage }) => {
  const m = mutex('m', { robust: true, pshared: true });
  const data = storage('int', 'data', { shared: true });
  const child = process('child');
  main.fork(child);
  child.pthread_mutex_lock(m);
  const locking = main
    .does(() => {
      main.pthread_mutex_lock(m).returns('EOWNERDEAD');
      main
        .reads(data)
        .is(42)
        .means({
          42: "the new owner sees the dead owner's write",
          else: "the new owner does not see the dead owner's write",
        })
        .shows('reads');
    })
    .blocks();
  child
    .does(() => {
      child.sets(data, 42);
      child._exit(0);
    })
    .ends();
  locking.returns();
});

scenario('memory-sync-rwlock', ({ thread, rwlock, storage, race }) => {
  const lock = rwlock('lock');
  const data = storage('int', 'data');
  const [flag, seen] = [storage('int', 'flag'), storage('int', 'seen')];
  const [writer, reader] = [thread('writer'), thread('reader')];
  race([writer, reader], (t) => {
    if (t === writer) {
      t.pthread_rwlock_wrlock(lock);
      t.sets(flag, 1);
      t.sched_yield();
      t.sets(data, 42);
      t.pthread_rwlock_unlock(lock);
      return;
    }
    t.until(seen, 1, () => {
      t.pthread_rwlock_rdlock(lock);
      t.sets(seen, flag);
      t.when(seen, 1, () => t.reads(data).is(42));
      t.pthread_rwlock_unlock(lock);
      t.sched_yield();
    });
  });
  reader.reads(data).is(42).shows('reads').means({
    42: 'the next reader sees a write made under the lock',
    else: 'the next reader does not see a write made under the lock',
  });
});

scenario('memory-sync-spinlock', ({ thread, spinlock, storage, race }) => {
  const lock = spinlock('lock');
  const data = storage('int', 'data');
  const [flag, seen] = [storage('int', 'flag'), storage('int', 'seen')];
  const [writer, reader] = [thread('writer'), thread('reader')];
  race([writer, reader], (t) => {
    if (t === writer) {
      t.pthread_spin_lock(lock);
      t.sets(flag, 1);
      t.sched_yield();
      t.sets(data, 42);
      t.pthread_spin_unlock(lock);
      return;
    }
    t.until(seen, 1, () => {
      t.pthread_spin_lock(lock);
      t.sets(seen, flag);
      t.when(seen, 1, () => t.reads(data).is(42));
      t.pthread_spin_unlock(lock);
      t.sched_yield();
    });
  });
  reader.reads(data).is(42).shows('reads').means({
    42: 'the next holder sees a write made under the lock',
    else: 'the next holder does not see a write made under the lock',
  });
});

scenario('memory-sync-cond-wait', ({ main, thread, mutex, cond, storage, not }) => {
  const c = cond('c');
  const m = mutex('m');
  const [request, reply] = [storage('int', 'request'), storage('int', 'reply')];
  const server = thread('server');
  main.pthread_mutex_lock(m);
  const serving = server
    .does(() => {
      server.pthread_mutex_lock(m);
      server
        .reads(request)
        .is(1)
        .means({
          1: 'the next owner of the mutex sees what the waiter wrote before waiting',
          else: 'the next owner of the mutex does not see what the waiter wrote before waiting',
        })
        .shows('request');
      server.sets(reply, 42);
      server.pthread_cond_signal(c);
      server.pthread_mutex_unlock(m);
    })
    .blocks();
  main.does(() => {
    main.sets(request, 1);
    main.until(reply, not(0), () => main.pthread_cond_wait(c, m));
    main
      .reads(reply)
      .is(42)
      .means({
        42: 'the woken waiter sees a write made under the mutex',
        else: 'the woken waiter does not see a write made under the mutex',
      })
      .shows('reply');
  });
  serving.returns();
});

scenario('memory-sync-semaphore', ({ main, thread, semaphore, storage }) => {
  const s = semaphore('s', 0);
  const data = storage('int', 'data');
  const reader = thread('reader');
  const reading = reader
    .does(() => {
      reader.sem_wait(s);
      reader
        .reads(data)
        .is(42)
        .means({
          42: 'the woken thread sees a write made before sem_post()',
          else: 'the woken thread does not see a write made before sem_post()',
        })
        .shows('reads');
    })
    .blocks();
  main.does(() => {
    main.sets(data, 42);
    main.sem_post(s);
  });
  reading.returns();
});

scenario('memory-sync-barrier', ({ thread, barrier, storage, race, not }) => {
  const b = barrier('b', 2);
  const [left, right] = [storage('int', 'left'), storage('int', 'right')];
  const [first, second] = [thread('first'), thread('second')];
  race([first, second], (t) => {
    t.sets(t === first ? left : right, 42);
    t.pthread_barrier_wait(b).returns(not('EINTR'));
    t.reads(t === first ? right : left)
      .is(42)
      .means({
        42: "a released thread sees another's write from before the barrier",
        else: "a released thread does not see another's write from before the barrier",
      });
  });
  first
    .reads(right)
    .is(42)
    .means({
      42: "a released thread sees another's write from before the barrier",
      else: "a released thread does not see another's write from before the barrier",
    })
    .shows('reads');
});
