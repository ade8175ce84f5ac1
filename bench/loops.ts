// The timed loops, as a program of the reference. Its peers run in the same threads. loops.c has them in C.
import * as c from '../src/pthread/index.js';

const WORD = 0;
const [COUNT, TURN, STOP] = [32, 64, 96] as const;
/** Where the threads leave their numbers of turns. */
export const RESULTS = 128;

type Cells = Int32Array & Record<typeof COUNT, number>;
export type Loop = keyof typeof ALONE | keyof typeof TOGETHER;

/** What primitives.ts hands to each thread. */
interface Settings<Loops> {
  loop: keyof Loops;
  passes: number;
  threads: number;
  milliseconds: number;
  cells: Cells;
  /** Takes the nanoseconds for one pass. */
  times: Float64Array;
}

function make<Rest extends unknown[]>(
  type: keyof typeof c.sizeof,
  init: (object: number, ...rest: Rest) => number,
  ...rest: Rest
): number {
  const object = c.malloc(c.sizeof[type]);
  init(object, ...rest);
  return object;
}

const newMutex = (): number => make('pthread_mutex_t', c.pthread_mutex_init, 0);

// The textbook futex mutex: 0 is free, 1 is held, 2 is held with waiters.
function futexLock(cells: Cells): void {
  let state = Atomics.compareExchange(cells, WORD, 0, 1);
  if (state === 0) return;
  if (state !== 2) state = Atomics.exchange(cells, WORD, 2);
  while (state !== 0) {
    Atomics.wait(cells, WORD, 2);
    state = Atomics.exchange(cells, WORD, 2);
  }
}

function futexUnlock(cells: Cells): void {
  if (Atomics.exchange(cells, WORD, 0) === 2) Atomics.notify(cells, WORD, 1);
}

const nothing = (): void => {};

/** Each takes the number of passes. They are written out so that each has its own call sites. */
const ALONE = {
  mutex(n) {
    for (let i = 0, m = newMutex(); i < n; i++) {
      c.pthread_mutex_lock(m);
      c.pthread_mutex_unlock(m);
    }
  },
  'bare mutex'(n, cells) {
    for (let i = 0; i < n; i++) {
      Atomics.compareExchange(cells, WORD, 0, 1);
      Atomics.exchange(cells, WORD, 0);
    }
  },
  spin(n) {
    for (let i = 0, lock = make('pthread_spinlock_t', c.pthread_spin_init, 0); i < n; i++) {
      c.pthread_spin_lock(lock);
      c.pthread_spin_unlock(lock);
    }
  },
  'bare spin'(n, cells) {
    for (let i = 0; i < n; i++) {
      while (Atomics.compareExchange(cells, WORD, 0, 1) !== 0);
      Atomics.store(cells, WORD, 0);
    }
  },
  read(n) {
    for (let i = 0, lock = make('pthread_rwlock_t', c.pthread_rwlock_init, 0); i < n; i++) {
      c.pthread_rwlock_rdlock(lock);
      c.pthread_rwlock_unlock(lock);
    }
  },
  'bare read'(n, cells) {
    for (let i = 0; i < n; i++) {
      if (Atomics.add(cells, WORD, 1) < 0) throw new Error('a writer');
      if (Atomics.sub(cells, WORD, 1) < 0) Atomics.notify(cells, WORD);
    }
  },
  semaphore(n) {
    for (let i = 0, sem = make('sem_t', c.sem_init, 0, 0); i < n; i++) {
      c.sem_post(sem);
      c.sem_wait(sem);
    }
  },
  'bare semaphore'(n, cells) {
    for (let i = 0; i < n; i++) {
      if (Atomics.add(cells, WORD, 1) < 0) Atomics.notify(cells, WORD, 1);
      if (Atomics.sub(cells, WORD, 1) <= 0) throw new Error('empty');
    }
  },
  once(n) {
    for (let i = 0, once = make('pthread_once_t', c.initialize, c.PTHREAD_ONCE_INIT); i < n; i++)
      c.pthread_once(once, nothing);
  },
  'bare once'(n, cells) {
    for (let i = 0; i < n; i++) if (Atomics.load(cells, WORD) !== 1) Atomics.store(cells, WORD, 1);
  },
  create(n) {
    for (let i = 0, cell = c.malloc(4); i < n; i++) {
      c.pthread_create(cell, 0, idle, 0);
      c.pthread_join(c.load(cell), 0);
    }
  },
} satisfies Record<string, (passes: number, cells: Cells) => void>;

/** Each runs until told to stop, and gives the number of turns it had. */
const TOGETHER = {
  contended(cells, _seat, m) {
    let turns = 0;
    for (; Atomics.load(cells, STOP) === 0; turns++) {
      c.pthread_mutex_lock(m);
      cells[COUNT]++;
      c.pthread_mutex_unlock(m);
    }
    return turns;
  },
  'bare contended'(cells) {
    let turns = 0;
    for (; Atomics.load(cells, STOP) === 0; turns++) {
      futexLock(cells);
      cells[COUNT]++;
      futexUnlock(cells);
    }
    return turns;
  },
  handoff(cells, seat, m, cond) {
    for (let turns = 1; ; turns++) {
      c.pthread_mutex_lock(m);
      while (cells[TURN] !== seat) c.pthread_cond_wait(cond, m);
      const isLast = Atomics.load(cells, STOP);
      cells[COUNT]++;
      cells[TURN] = 1 - seat;
      c.pthread_mutex_unlock(m);
      c.pthread_cond_signal(cond);
      if (isLast) return turns;
    }
  },
  'bare handoff'(cells, seat) {
    for (let turns = 1; ; turns++) {
      while (Atomics.load(cells, TURN) !== seat) Atomics.wait(cells, TURN, 1 - seat);
      const isLast = Atomics.load(cells, STOP);
      cells[COUNT]++;
      Atomics.store(cells, TURN, 1 - seat);
      Atomics.notify(cells, TURN, 1);
      if (isLast) return turns;
    }
  },
} satisfies Record<string, (cells: Cells, seat: number, mutex: number, cond: number) => number>;

export function idle(): void {}

export function alone(): void {
  const { loop, passes, cells, times } = c.programData<Settings<typeof ALONE>>();
  const began = performance.now();
  ALONE[loop](passes, cells);
  times[0] = ((performance.now() - began) * 1e6) / passes;
}

export function takePart(list: number): void {
  const { loop, cells } = c.programData<Settings<typeof TOGETHER>>();
  const [barrier, m, cond] = [c.load(list), c.load(list + 4), c.load(list + 8)];
  const seat = c.fetchAdd(list + 12, 1);
  c.pthread_barrier_wait(barrier);
  cells[RESULTS + seat] = TOGETHER[loop](cells, seat, m, cond);
}

export function together(): number {
  const { threads, milliseconds, cells, times } = c.programData<Settings<typeof TOGETHER>>();
  const [list, ids] = [c.malloc(16), c.malloc(4 * threads)];
  const barrier = make('pthread_barrier_t', c.pthread_barrier_init, 0, threads + 1);
  for (const [index, object] of [
    barrier,
    newMutex(),
    make('pthread_cond_t', c.pthread_cond_init, 0),
  ].entries()) {
    c.store(list + 4 * index, object);
  }
  for (let seat = 0; seat < threads; seat++) c.pthread_create(ids + 4 * seat, 0, takePart, list);
  c.pthread_barrier_wait(barrier);
  const began = performance.now();
  Atomics.wait(cells, STOP, 0, milliseconds);
  Atomics.store(cells, STOP, 1);
  for (let seat = 0; seat < threads; seat++) c.pthread_join(c.load(ids + 4 * seat), 0);
  times[0] = ((performance.now() - began) * 1e6) / cells[COUNT];
  const turns = cells.subarray(RESULTS, RESULTS + threads).reduce((sum, each) => sum + each);
  return turns === cells[COUNT] ? 0 : 1;
}
