// What each call does after an undefined use, when a handler lets it carry on.
import { deepEqual, equal } from 'node:assert/strict';
import * as c from '../../../lib/pthread/index.js';
import {
  blocked,
  create,
  failsWith,
  fetchOut,
  firstThreadOf,
  inChild,
  inThread,
  join,
  LIBRARY,
  make,
  newMutex,
  newSemaphore,
  nothing,
  pack,
  reporting,
  runScript,
  spawn,
  timespec,
  unpack,
  waitStatus,
} from './helpers.mjs';

export { nothing, runScript };
export const main = () => void cases[c.programData()]();

const garbage = (type) => c.memset(make(type), 0x55, c.sizeof[type]);
const refuses = (id, call, error = c.EINVAL) => equal(reporting([id], call), error);

function semaphoreRefuses(id, call, error = c.EINVAL) {
  failsWith(reporting([id], call), error);
}

export const cases = {
  'garbage is refused by every call on a lock'() {
    const [out, later] = [make('int'), timespec(0)];
    const calls = {
      mutex: [
        'pthread_mutex_t',
        c.pthread_mutex_lock,
        c.pthread_mutex_unlock,
        c.pthread_mutex_destroy,
        c.pthread_mutex_consistent,
        (m) => c.pthread_mutex_getprioceiling(m, out),
        (m) => c.pthread_cond_timedwait(create('pthread_cond_t'), m, later),
      ],
      spin: [
        'pthread_spinlock_t',
        c.pthread_spin_lock,
        c.pthread_spin_trylock,
        c.pthread_spin_unlock,
        c.pthread_spin_destroy,
      ],
      rwlock: [
        'pthread_rwlock_t',
        c.pthread_rwlock_rdlock,
        c.pthread_rwlock_wrlock,
        c.pthread_rwlock_unlock,
        c.pthread_rwlock_destroy,
      ],
      cond: ['pthread_cond_t', c.pthread_cond_signal, c.pthread_cond_broadcast, c.pthread_cond_destroy],
      barrier: ['pthread_barrier_t', c.pthread_barrier_wait, c.pthread_barrier_destroy],
      once: ['pthread_once_t', (control) => c.pthread_once(control, c.abort)],
    };
    for (const [name, [type, ...each]] of Object.entries(calls))
      for (const call of each) refuses(`${name}-use-uninitialized`, () => call(garbage(type)));
    for (const call of [
      c.sem_wait,
      c.sem_post,
      c.sem_destroy,
      c.sem_close,
      (sem) => c.sem_getvalue(sem, out),
    ])
      semaphoreRefuses('sem-use-uninitialized', () => call(garbage('sem_t')));
  },

  'zeros work as the objects that real libraries accept, and not as the others'() {
    refuses('spin-use-uninitialized', () => c.pthread_spin_trylock(make('pthread_spinlock_t')), 0);
    refuses('rwlock-use-uninitialized', () => c.pthread_rwlock_wrlock(make('pthread_rwlock_t')), 0);
    refuses('cond-use-uninitialized', () => c.pthread_cond_signal(make('pthread_cond_t')), 0);
    refuses('barrier-use-uninitialized', () => c.pthread_barrier_wait(make('pthread_barrier_t')));
    semaphoreRefuses('sem-use-uninitialized', () => c.sem_post(make('sem_t')));
    let runs = 0;
    const control = make('pthread_once_t');
    refuses('once-use-uninitialized', () => c.pthread_once(control, () => runs++), 0);
    deepEqual([c.pthread_once(control, () => runs++), runs], [0, 1]);
  },

  'attributes that were never initialized are refused'() {
    const out = make('pthread_mutex_t');
    const calls = {
      attr: [(attr) => c.pthread_create(out, attr, nothing, 0), c.pthread_attr_destroy],
      mutexattr: [
        (attr) => c.pthread_mutex_init(out, attr),
        (attr) => c.forksafe_mutex_init(make('forksafe_mutex_t'), attr),
        (attr) => c.pthread_mutexattr_getname_np(attr, out),
        (attr) => c.pthread_mutexattr_getkind_np(attr, out),
      ],
      condattr: [(attr) => c.pthread_cond_init(out, attr)],
      rwlockattr: [(attr) => c.pthread_rwlock_init(out, attr)],
      barrierattr: [(attr) => c.pthread_barrier_init(out, attr, 1)],
    };
    for (const [name, each] of Object.entries(calls))
      for (const call of each) refuses(`${name}-use-uninitialized`, () => call(make(`pthread_${name}_t`)));
  },

  'a copy of attributes may be initialized, and attributes of another kind are no such thing'() {
    const attr = create('pthread_mutexattr_t');
    equal(
      c.pthread_mutexattr_init(c.memcpy(make('pthread_mutexattr_t'), attr, c.sizeof.pthread_mutexattr_t)),
      0,
    );
    refuses('condattr-use-uninitialized', () => c.pthread_condattr_destroy(attr));
  },

  'a held lock is not destroyed'() {
    const [spin, rwlock] = [create('pthread_spinlock_t', 0), create('pthread_rwlock_t')];
    c.pthread_spin_lock(spin);
    c.pthread_rwlock_rdlock(rwlock);
    refuses('spin-destroy-locked', () => c.pthread_spin_destroy(spin), c.EBUSY);
    refuses('spin-relock', () => c.pthread_spin_lock(spin), c.EDEADLK);
    refuses('rwlock-destroy-locked', () => c.pthread_rwlock_destroy(rwlock), c.EBUSY);
    deepEqual([c.pthread_spin_unlock(spin), c.pthread_rwlock_unlock(rwlock)], [0, 0]);
  },

  'an object with waiters is neither destroyed nor initialized'() {
    const [barrier, sem, cond, mutex] = [
      create('pthread_barrier_t', 0, 2),
      create('sem_t', 0, 0),
      create('pthread_cond_t'),
      newMutex(),
    ];
    const waiters = [
      inThread([c.pthread_barrier_wait, barrier]),
      inThread([c.sem_wait, sem]),
      inThread([c.pthread_mutex_lock, mutex], [c.pthread_cond_wait, cond, mutex]),
    ].map(blocked);
    refuses('barrier-destroy-with-waiters', () => c.pthread_barrier_destroy(barrier), c.EBUSY);
    refuses('barrier-init-with-waiters', () => c.pthread_barrier_init(barrier, 0, 1), c.EBUSY);
    semaphoreRefuses('sem-destroy-with-waiters', () => c.sem_destroy(sem), c.EBUSY);
    refuses('cond-destroy-with-waiters', () => c.pthread_cond_destroy(cond), c.EBUSY);
    equal(c.pthread_mutex_destroy(newMutex()), 0);
    c.pthread_barrier_wait(barrier);
    c.sem_post(sem);
    c.pthread_cond_signal(cond);
    deepEqual(waiters.map(join), [0, 0, 0]);
  },

  "a stranger's unlock releases the lock"() {
    const [mutex, spin, written, read] = [
      newMutex(),
      create('pthread_spinlock_t', 0),
      create('pthread_rwlock_t'),
      create('pthread_rwlock_t'),
    ];
    refuses('rwlock-unlock-not-owner', () => c.pthread_rwlock_unlock(read), c.EPERM);
    join(
      inThread(
        [c.pthread_mutex_lock, mutex],
        [c.pthread_spin_lock, spin],
        [c.pthread_rwlock_wrlock, written],
        [c.pthread_rwlock_rdlock, read],
      ),
    );
    // A read lock on something else makes nobody the holder of this one.
    c.pthread_rwlock_rdlock(create('pthread_rwlock_t'));
    refuses('mutex-unlock-not-owner', () => c.pthread_mutex_unlock(mutex), 0);
    refuses('spin-unlock-not-owner', () => c.pthread_spin_unlock(spin), 0);
    for (const rwlock of [written, read])
      refuses('rwlock-unlock-not-owner', () => c.pthread_rwlock_unlock(rwlock), 0);
    deepEqual(
      [
        c.pthread_mutex_trylock(mutex),
        c.pthread_spin_trylock(spin),
        ...[written, read].map(c.pthread_rwlock_trywrlock),
      ],
      [0, 0, 0, 0],
    );
  },

  'a second init does not count twice against the limit'() {
    c.setLimits({ objects: 1, semaphores: 1 });
    const [mutex, sem] = [newMutex(), create('sem_t', 0, 0)];
    refuses('mutex-init-twice', () => c.pthread_mutex_init(mutex), 0);
    refuses('sem-init-twice', () => c.sem_init(sem, 0, 0), 0);
    // One from a static initializer was never counted.
    c.pthread_mutex_destroy(c.initialize(make('pthread_mutex_t'), c.PTHREAD_MUTEX_INITIALIZER));
    equal(c.pthread_mutex_init(make('pthread_mutex_t')), c.EAGAIN);
    c.sem_destroy(sem);
    equal(c.pthread_mutex_init(make('pthread_mutex_t')), c.EAGAIN);
    create('sem_t', 0, 0);
  },

  'joining and detaching the wrong thread give the errors that the rationale advises'() {
    const [detached, joined, awaited] = [inThread([c.pause]), spawn(nothing), inThread([c.pause])];
    c.pthread_detach(detached);
    join(joined);
    blocked(inThread([c.pthread_join, awaited]));
    refuses('join-detached', () => c.pthread_join(detached));
    refuses('detach-twice', () => c.pthread_detach(detached));
    refuses('join-twice', () => c.pthread_join(joined), c.ESRCH);
    refuses('detach-after-join', () => c.pthread_detach(joined), c.ESRCH);
    refuses('join-concurrent', () => c.pthread_join(awaited));
    refuses('detach-after-join', () => c.pthread_detach(awaited));
    refuses('join-self', () => c.pthread_join(c.pthread_self()), c.EDEADLK);
    for (const call of [c.pthread_join, c.pthread_detach, c.pthread_cancel])
      for (const id of [0, 1023]) refuses('thread-id-after-lifetime', () => call(id), c.ESRCH);
  },

  "another process's thread is no thread of this one"() {
    const foreign = firstThreadOf(inChild([c.pause]));
    for (const call of [c.pthread_join, c.pthread_detach, c.pthread_cancel])
      refuses('thread-id-after-lifetime', () => call(foreign), c.ESRCH);
  },

  'an ID whose record was reused is still told from a live one'() {
    const first = spawn(nothing);
    join(first);
    for (let round = 0; round < 33; round++) join(spawn(nothing));
    refuses('join-twice', () => c.pthread_join(first), c.ESRCH);
    refuses('detach-after-join', () => c.pthread_detach(first), c.ESRCH);
    refuses('equal-invalid-id', () => c.pthread_equal(first, c.pthread_self()), 0);
    refuses('equal-invalid-id', () => c.pthread_equal(c.pthread_self(), first), 0);
  },

  'a key that is not live holds nothing'() {
    const key = fetchOut(c.pthread_key_create);
    c.pthread_setspecific(key, 7);
    c.pthread_key_delete(key);
    refuses('key-use-deleted', () => c.pthread_getspecific(key), 0);
    refuses('key-use-deleted', () => c.pthread_setspecific(key, 1));
    const next = fetchOut(c.pthread_key_create);
    refuses('key-use-deleted', () => c.pthread_key_delete(key));
    equal(c.pthread_setspecific(next, 1), 0);
    for (const never of [0, 1, -key, next + c.PTHREAD_KEYS_MAX, key % c.PTHREAD_KEYS_MAX])
      refuses('key-use-uninitialized', () => c.pthread_setspecific(never, 1));
  },

  'named and unnamed semaphores are not mixed up'() {
    const named = c.sem_open('/name', c.O_CREAT);
    semaphoreRefuses('sem-destroy-named', () => c.sem_destroy(named));
    semaphoreRefuses('sem-close-unnamed', () => c.sem_close(newSemaphore()));
    equal(c.sem_close(named), 0);
    semaphoreRefuses('sem-use-closed', () => c.sem_post(named));
  },

  'a pop without a push does nothing'() {
    reporting(['cleanup-return-without-pop'], () => c.pthread_cleanup_pop(1));
  },

  'a handler may call the library, and setting one returns the one before'() {
    const seen = [];
    const handler = (error) => seen.push([error.name, c.malloc(4) !== c.NULL]);
    equal(c.onUndefinedBehavior(handler), undefined);
    c.pthread_detach(0);
    equal(c.onUndefinedBehavior(undefined), handler);
    deepEqual(seen, [['UndefinedBehaviorError', true]]);
  },

  'every call on an attributes object checks it'() {
    const out = c.malloc(c.PTHREAD_STACK_MIN);
    for (const [name, call] of Object.entries(c)) {
      const [, kind] = /^pthread_(\w*attr)_[gs]et/.exec(name) ?? [];
      const second = name.endsWith('setname_np') ? 'name' : out;
      if (kind)
        refuses(`${kind}-use-uninitialized`, () =>
          call(make(`pthread_${kind}_t`), second, c.PTHREAD_STACK_MIN),
        );
    }
  },

  'a destroyed object is known for one, and its neighbors are left alone'() {
    for (const [kind, { init, use, destroy }] of Object.entries(OBJECTS)) {
      const block = c.memset(c.malloc(192), 0x55, 192);
      init(block + 64, c.PTHREAD_PROCESS_PRIVATE);
      equal(destroy(block + 64), 0);
      reporting([`${kind}-use-destroyed`], () => use(block + 64));
      deepEqual([...unpack(block, 16), ...unpack(block + 128, 16)], Array(32).fill(0x55555555));
    }
  },

  'another process may use an object only if it is process-shared'() {
    for (const [index, { init }] of Object.values(OBJECTS).entries()) {
      const objects = [c.PTHREAD_PROCESS_PRIVATE, c.PTHREAD_PROCESS_SHARED].map((pshared) => {
        const object = c.mallocShared(64);
        equal(init(object, pshared), 0);
        return object;
      });
      equal(waitStatus(c.fork(useFromChild, pack(index, ...objects))), 0);
    }
  },

  'a child is told of each kind of lock that was held at the fork, and of no free one'() {
    for (const [index, { init, use, isLock }] of Object.values(OBJECTS).entries()) {
      const [used, fresh] = [c.malloc(64), c.malloc(64)];
      for (const object of [used, fresh]) init(object, c.PTHREAD_PROCESS_PRIVATE);
      use(used);
      equal(waitStatus(c.fork(useAfterFork, pack(index, used, fresh, Number(isLock)))), 0);
    }
  },

  'an asynchronous cancellation of a spinning thread is reported, and then ends it'() {
    const [lock, seen] = [create('pthread_spinlock_t', 0), pack(0)];
    c.pthread_spin_lock(lock);
    const spinner = blocked(spawn(spinCancelably, pack(lock, seen)));
    c.pthread_cancel(spinner);
    deepEqual([join(spinner), c.load(seen)], [c.PTHREAD_CANCELED, 1]);
  },
};

function initWithAttributes(kind, ...rest) {
  return (object, pshared) => {
    const attr = create(`pthread_${kind}attr_t`);
    LIBRARY[`pthread_${kind}attr_setpshared`](attr, pshared);
    return LIBRARY[`pthread_${kind}_init`](object, attr, ...rest);
  };
}

/** No `use` blocks. That of a lock leaves it held. */
const OBJECTS = {
  mutex: {
    init: initWithAttributes('mutex'),
    use: c.pthread_mutex_trylock,
    destroy: c.pthread_mutex_destroy,
    isLock: true,
  },
  rwlock: {
    init: initWithAttributes('rwlock'),
    use: c.pthread_rwlock_trywrlock,
    destroy: c.pthread_rwlock_destroy,
    isLock: true,
  },
  spin: {
    init: c.pthread_spin_init,
    use: c.pthread_spin_trylock,
    destroy: c.pthread_spin_destroy,
    isLock: true,
  },
  cond: {
    init: initWithAttributes('cond'),
    use: c.pthread_cond_signal,
    destroy: c.pthread_cond_destroy,
    isLock: false,
  },
  barrier: {
    init: initWithAttributes('barrier', 1),
    use: c.pthread_barrier_wait,
    destroy: c.pthread_barrier_destroy,
    isLock: false,
  },
  sem: {
    init: (sem, pshared) => c.sem_init(sem, pshared, 0),
    use: c.sem_post,
    destroy: c.sem_destroy,
    isLock: false,
  },
};

export function useFromChild(block) {
  const [index, ours, shared] = unpack(block, 3);
  const [kind, { use }] = Object.entries(OBJECTS)[index];
  reporting([`${kind}-use-other-process`], () => use(ours));
  use(shared);
}

export function useAfterFork(block) {
  const [index, used, fresh, isHeld] = unpack(block, 4);
  const { use } = Object.values(OBJECTS)[index];
  reporting(isHeld ? ['fork-child-held-lock'] : [], () => use(used));
  use(fresh);
}

export function spinCancelably(block) {
  const [lock, seen] = unpack(block, 2);
  c.onUndefinedBehavior(({ behavior }) => {
    c.store(seen, Number(behavior === 'cancel-async-unsafe-call'));
  });
  c.pthread_setcanceltype(c.PTHREAD_CANCEL_ASYNCHRONOUS);
  c.pthread_spin_lock(lock);
}
