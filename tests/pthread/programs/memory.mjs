// The allocators, and the calls through which a program reaches its memory.
import { deepEqual, equal, notEqual, ok, throws } from 'node:assert/strict';
import { heap } from '../../../lib/pthread/core/context.js';
import * as c from '../../../lib/pthread/index.js';
import {
  failsWith,
  fetchOut,
  inThread,
  join,
  make,
  newMutex,
  nothing,
  pack,
  runScript,
  signalSet,
  spawn,
  timespec,
  unpack,
  waitStatus,
} from './helpers.mjs';

export { nothing, runScript };
export const main = () => void cases[c.programData()]();

const HEAP_BYTES = 4 * 2 ** 20;
const HEADER_BYTES = 16;

export const cases = {
  'a freed block is used again, whole or in part, and comes back zeroed'() {
    const [first, , second] = [96, 1, 32, 1].map(c.malloc);
    for (const block of [second, first]) c.free(c.memset(block, 0xff, 32));
    const part = c.malloc(48);
    ok(part > first && part + 48 <= first + 96);
    deepEqual([c.malloc(32), c.malloc(32)], [first, second]);
    deepEqual(unpack(first, 8), Array(8).fill(0));
    ok(c.malloc(1) > second);
  },

  'a block that is too small is passed over'() {
    const [small, , large] = [16, 1, 64, 1].map(c.malloc);
    for (const block of [small, large]) c.free(block);
    deepEqual([c.malloc(64), c.malloc(16)], [large, small]);
  },

  'blocks never overlap, whatever the order of frees'() {
    const live = new Map();
    for (let step = 1, random = 1; step < 400; step++) {
      random = (random * 48271) % 0x7fffffff;
      const victim = random % 3 === 0 && [...live.keys()][random % live.size];
      if (victim) {
        c.free(victim);
        live.delete(victim);
      } else {
        const cells = 1 + (random % 40);
        live.set(c.memset(c.malloc(4 * cells), step, 4 * cells), [cells, Math.imul(step & 0xff, 0x01010101)]);
      }
    }
    for (const [block, [cells, value]] of live) deepEqual(unpack(block, cells), Array(cells).fill(value));
  },

  'free() clears a block, and no more'() {
    const [mutex, next] = [newMutex(), pack(7)];
    c.free(mutex);
    equal(c.load(next), 7);
    throws(() => c.pthread_mutex_lock(mutex), { behavior: 'mutex-use-uninitialized' });
    c.free(next);
  },

  'empty blocks are distinct, and free() takes NULL but no stray address'() {
    c.setErrno(7);
    const block = c.malloc(0);
    notEqual(c.malloc(0), block);
    equal(c.errno(), 7);
    c.free(c.NULL);
    for (const stray of [block + 4, HEADER_BYTES, HEAP_BYTES + HEADER_BYTES])
      throws(() => c.free(stray), /not allocated/);
    throws(() => c.malloc(1.5), /not a size/);
  },

  'a full arena gives NULL, and shared memory counts against no limit'() {
    deepEqual([c.malloc(HEAP_BYTES), c.errno()], [c.NULL, c.ENOMEM]);
    equal(c.mallocShared(2 ** 18), c.NULL);
    c.setLimits({ heapBytes: 16 });
    const shared = c.mallocShared(2 ** 17);
    c.free(shared);
    equal(c.mallocShared(2 ** 17), shared);
    equal(c.malloc(17), c.NULL);
    notEqual(c.malloc(16), c.NULL);
  },

  'memory ends exactly at its last byte'() {
    equal(c.load(HEAP_BYTES - 4), 0);
    for (const call of [c.load, c.store, c.fetchAdd, c.readString, c.readTimespec, c.sigemptyset])
      for (const address of [HEAP_BYTES, -4, 0.5])
        throws(() => call(address, 0), new RegExp(`: ${address} is not the address`));
    throws(() => c.memset(c.malloc(4), 0, -1), /size: -1 is not a size/);
    equal(c.load(2 ** 30 + 2 ** 18 - 4), 0);
    throws(() => c.load(2 ** 30 + 2 ** 18), /not the address/);
    throws(() => c.writeTimespec(HEAP_BYTES - 8, { tv_sec: 0, tv_nsec: 0 }), /not the address of 16 bytes/);
  },

  'strings are UTF-8, at any address'() {
    const buffer = c.memset(c.malloc(16), 0x78, 16);
    c.writeString(buffer + 1, 'é€');
    deepEqual([c.readString(buffer), c.readString(buffer + 3), c.readString(buffer + 6)], ['xé€', '€', '']);
    equal(c.readString(c.memset(HEAP_BYTES - 3, 0x78, 3)), 'xxx');
    throws(() => c.writeString(buffer, 7), /expected a string, not 7/);
  },

  'a timespec holds 64 bits of seconds'() {
    for (const tv_sec of [2 ** 31, 2 ** 40 + 1, -1])
      deepEqual(c.readTimespec(timespec(tv_sec, 5)), { tv_sec, tv_nsec: 5 });
  },

  'fetchAdd() returns what the cell held'() {
    const cell = pack(5);
    deepEqual([c.fetchAdd(cell, -2), c.load(cell)], [5, 3]);
  },

  'what is not an initializer or a function is refused'() {
    throws(() => c.initialize(c.malloc(64), 0), /expected an initializer/);
    throws(() => c.pthread_cleanup_push(7), /expected a function, not 7/);
    throws(() => c.atexit(7), /expected a function, not 7/);
    throws(() => c.atexit(() => {}), /cannot find this function/);
  },

  'a bad out-parameter is refused before the call takes effect'() {
    const [thread, bad] = [spawn(nothing), 2];
    const child = c._Fork(nothing);
    const mutex = newMutex({ protocol: c.PTHREAD_PRIO_PROTECT });
    for (const call of [
      () => c.pthread_join(thread, bad),
      () => c.waitpid(child, bad),
      () => c.posix_spawn(bad, nothing),
      () => c.pthread_mutex_setprioceiling(mutex, 5, bad),
      () => c.pthread_sigmask(c.SIG_BLOCK, signalSet(c.SIGUSR1), bad),
    ])
      throws(call, /not a multiple of 4/);
    deepEqual([join(thread), waitStatus(child), c.pthread_mutex_trylock(mutex)], [0, 0, 0]);
    equal(
      fetchOut((old) => c.pthread_sigmask(c.SIG_BLOCK, c.NULL, old)),
      0,
    );
  },

  'a NULL out-parameter writes nothing'() {
    const mutex = newMutex({ protocol: c.PTHREAD_PRIO_PROTECT });
    const results = [
      c.pthread_mutex_setprioceiling(mutex, 5, c.NULL),
      c.posix_spawn(c.NULL, nothing),
      c.pthread_join(inThread([c.getpid]), c.NULL),
    ];
    ok(c.waitpid(-1, c.NULL) > 0);
    deepEqual([...results, heap[0]], [0, 0, 0, 0]);
  },

  'with no memory left, each call that may need some says so'() {
    const [out, key, attr] = [make('sem_t'), fetchOut(c.pthread_key_create), make('pthread_attr_t')];
    c.pthread_setspecific(key, 1);
    c.setLimits({ heapBytes: 0 });
    equal(c.pthread_create(out, 0, nothing), c.EAGAIN);
    deepEqual(
      [
        c.pthread_key_create(out),
        c.pthread_atfork(0, 0, 0),
        c.pthread_attr_init(attr),
        c.posix_spawn(0, nothing),
      ],
      Array(4).fill(c.ENOMEM),
    );
    for (const start of [c.fork, c._Fork]) failsWith(start(nothing), c.ENOMEM);
    deepEqual([c.sem_open('/name', c.O_CREAT), c.errno()], [c.SEM_FAILED, c.ENOMEM]);
    deepEqual(
      [2, c.NULL, 3].map((value) => c.pthread_setspecific(key, value)),
      [0, 0, c.ENOMEM],
    );
  },

  'the global mutex needs room in the heap'() {
    for (let size = HEAP_BYTES; size >= 1; size /= 2) while (c.malloc(size) !== c.NULL);
    equal(c.pthread_lock_global_np(), c.ENOMEM);
  },

  'a copy of a static initializer that was never used is noticed'() {
    const [original, copy] = [c.malloc(64), c.malloc(64)];
    c.memcpy(copy, c.initialize(original, c.PTHREAD_MUTEX_INITIALIZER), 64);
    throws(() => c.pthread_mutex_lock(copy), { behavior: 'mutex-use-copy' });
    // In shared memory it belongs to nobody until its first use.
    equal(c.pthread_mutex_lock(c.initialize(c.mallocShared(64), c.PTHREAD_MUTEX_INITIALIZER)), 0);
  },
};
