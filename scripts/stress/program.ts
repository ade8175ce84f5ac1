// Each routine hammers one primitive from many threads, and checks an invariant that any lapse would break.
import { equal, ok } from 'node:assert/strict';
import * as c from '../../src/pthread/index.js';

/** Plain shared memory, which only the primitive protects. */
type Cells = Int32Array & Record<typeof COUNT | typeof COPY, number>;
type Operation = (object: number) => number;

interface Settings {
  name: keyof typeof PRIMITIVES;
  threads: number;
  /** The total over all threads. */
  operations: number;
  cycles: number;
  cells: Cells;
}

interface Primitive {
  /** Up to three objects. */
  create(threads: number): number[];
  work(objects: [number, number, number], cells: Cells, seat: number): void;
  /** What the count must be at the end. */
  count(threads: number): number;
}

const settings = (): Settings => c.programData();
const rounds = (): number => Math.ceil(settings().operations / settings().threads);
const [COUNT, COPY, SEATS] = [0, 32, 64] as const;

function make<Rest extends unknown[]>(
  type: keyof typeof c.sizeof,
  init: (object: number, ...rest: Rest) => number,
  ...rest: Rest
): number {
  const object = c.malloc(c.sizeof[type]);
  equal(init(object, ...rest), 0);
  return object;
}

function mutex(type: number, robust: number = c.PTHREAD_MUTEX_STALLED): number {
  const attr = make('pthread_mutexattr_t', c.pthread_mutexattr_init);
  equal(c.pthread_mutexattr_settype(attr, type) || c.pthread_mutexattr_setrobust(attr, robust), 0);
  return make('pthread_mutex_t', c.pthread_mutex_init, attr);
}

function counting(create: () => number, lock: Operation, unlock: Operation): Primitive {
  return {
    create: () => [create()],
    work([object], cells) {
      for (let round = rounds(); round > 0; round--) {
        equal(lock(object), 0);
        cells[COUNT]++;
        equal(unlock(object), 0);
      }
    },
    count: (threads) => threads * rounds(),
  };
}

const mutexOf = (...attributes: Parameters<typeof mutex>): Primitive =>
  counting(() => mutex(...attributes), c.pthread_mutex_lock, c.pthread_mutex_unlock);
const WRITE_EVERY = 8;
const QUEUE_ROOM = 256;
const ONCE_RING = 1024;

const PRIMITIVES = {
  'normal mutex': mutexOf(c.PTHREAD_MUTEX_NORMAL),
  'default mutex': mutexOf(c.PTHREAD_MUTEX_DEFAULT),
  'error-checking mutex': mutexOf(c.PTHREAD_MUTEX_ERRORCHECK),
  'recursive mutex': counting(
    () => mutex(c.PTHREAD_MUTEX_RECURSIVE),
    (m) => c.pthread_mutex_lock(m) || c.pthread_mutex_lock(m),
    (m) => c.pthread_mutex_unlock(m) || c.pthread_mutex_unlock(m),
  ),
  'robust mutex': mutexOf(c.PTHREAD_MUTEX_NORMAL, c.PTHREAD_MUTEX_ROBUST),
  'spin lock': counting(
    () => make('pthread_spinlock_t', c.pthread_spin_init, 0),
    c.pthread_spin_lock,
    c.pthread_spin_unlock,
  ),
  semaphore: counting(() => make('sem_t', c.sem_init, 0, 1), c.sem_wait, c.sem_post),

  // No reader sees half of a write.
  'read-write lock': {
    create: () => [make('pthread_rwlock_t', c.pthread_rwlock_init, 0)],
    work([lock], cells) {
      for (let round = rounds(); round > 0; round--) {
        const writes = round % WRITE_EVERY === 0;
        equal(writes ? c.pthread_rwlock_wrlock(lock) : c.pthread_rwlock_rdlock(lock), 0);
        if (writes) Atomics.store(cells, COPY, ++cells[COUNT]);
        equal(Atomics.load(cells, COUNT), Atomics.load(cells, COPY));
        equal(c.pthread_rwlock_unlock(lock), 0);
      }
    },
    count: (threads) => threads * Math.floor(rounds() / WRITE_EVERY),
  },

  // A bounded queue with a signal for each item: one lost wakeup at the end hangs it.
  'condition variable': {
    create: () => [
      mutex(c.PTHREAD_MUTEX_DEFAULT),
      ...[0, 1].map(() => make('pthread_cond_t', c.pthread_cond_init, 0)),
    ],
    work([m, notFull, notEmpty], cells, seat) {
      const [step, stuckAt, awaited, signaled] =
        seat % 2 ? [1, QUEUE_ROOM, notFull, notEmpty] : [-1, 0, notEmpty, notFull];
      for (let round = rounds(); round > 0; round--) {
        equal(c.pthread_mutex_lock(m), 0);
        while (cells[COPY] === stuckAt) equal(c.pthread_cond_wait(awaited, m), 0);
        cells[COPY] += step;
        cells[COUNT]++;
        ok(cells[COPY] >= 0 && cells[COPY] <= QUEUE_ROOM);
        equal(c.pthread_mutex_unlock(m) || c.pthread_cond_signal(signaled), 0);
      }
    },
    count: (threads) => threads * rounds(),
  },

  // Nobody leaves a round before all have entered it, and each round has one serial thread.
  barrier: {
    create: (threads) => [make('pthread_barrier_t', c.pthread_barrier_init, 0, threads)],
    work([barrier], cells) {
      for (let round = 1, last = rounds(), { threads } = settings(); round <= last; round++) {
        Atomics.add(cells, COPY, 1);
        if (c.pthread_barrier_wait(barrier) === c.PTHREAD_BARRIER_SERIAL_THREAD) cells[COUNT]++;
        ok(Atomics.load(cells, COPY) >= round * threads);
      }
    },
    count: rounds,
  },

  // All race through a ring of fresh controls. Each routine runs once, and before any call on it returns.
  once: {
    create: (threads) => [
      make('pthread_barrier_t', c.pthread_barrier_init, 0, threads),
      c.malloc(ONCE_RING * c.sizeof.pthread_once_t),
    ],
    work([barrier, ring], cells) {
      const control = (index: number): number => ring + index * c.sizeof.pthread_once_t;
      const routine = (): number => cells[COUNT]++;
      for (let round = 0, last = rounds(); round < last; round++) {
        if (round % ONCE_RING === 0) {
          if (c.pthread_barrier_wait(barrier) === c.PTHREAD_BARRIER_SERIAL_THREAD) {
            for (let index = 0; index < ONCE_RING; index++) c.initialize(control(index), c.PTHREAD_ONCE_INIT);
          }
          c.pthread_barrier_wait(barrier);
        }
        equal(c.pthread_once(control(round % ONCE_RING), routine), 0);
        ok(Atomics.load(cells, COUNT) > round);
      }
    },
    count: rounds,
  },
} satisfies Record<string, Primitive>;

export const names = Object.keys(PRIMITIVES);

function join(thread: number, cell: number): number {
  equal(c.pthread_join(thread, cell), 0);
  return c.load(cell);
}

function spawn(routine: c.Routine, argument: number, cell: number): number {
  equal(c.pthread_create(cell, 0, routine, argument), 0);
  return c.load(cell);
}

export function work(list: number): void {
  const { name, cells, threads } = settings();
  const at = (index: number): number => c.load(list + 4 * index);
  // Without this, a short run is over before the next worker has started.
  c.pthread_barrier_wait(at(0));
  PRIMITIVES[name].work([at(1), at(2), at(3)], cells, Atomics.add(cells, SEATS, 1) % threads);
}

export function hammer(): void {
  const { name, cells, threads } = settings();
  const [list, cell] = [c.malloc(16), c.malloc(4)];
  const objects = [
    make('pthread_barrier_t', c.pthread_barrier_init, 0, threads),
    ...PRIMITIVES[name].create(threads),
  ];
  for (const [index, object] of objects.entries()) c.store(list + 4 * index, object);
  for (const thread of Array.from({ length: threads }, () => spawn(work, list, cell)))
    equal(join(thread, cell), 0);
  equal(cells[COUNT], PRIMITIVES[name].count(threads));
}

export const double = (value: number): number => 2 * value;

/** Pauses after the first tenth and at the end, for the supervisor to measure. */
export function createAndJoin(): void {
  const { cycles, cells } = settings();
  const cell = c.malloc(4);
  for (let cycle = 1; cycle <= cycles; cycle++) {
    equal(join(spawn(double, cycle, cell), cell), 2 * cycle);
    if (cycle !== cycles / 10 && cycle !== cycles) continue;
    globalThis.gc?.();
    cells[COPY] = process.memoryUsage().heapUsed;
    Atomics.store(cells, COUNT, cycle);
    Atomics.wait(cells, COUNT, cycle);
  }
}
