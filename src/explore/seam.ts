// What stands in for src/pthread/core/seam.ts: the same operations, each after a chance to switch threads.
import type * as Real from '../pthread/core/seam.js';
import { choose, control, get, job, lanesWhere, note, point, reschedule } from './scheduler.js';
import { Cell, Status } from './shared.js';

const { header, status, key, expected, timeout, spurious } = control;
const me = job.lane;

export const hooks = { onSpuriousWakeup: (): void => {} };

/** With one worker running at a time, a plain read and write is atomic. */
function update(cells: Int32Array, index: number, next: (old: number) => number): number {
  point();
  const old = cells[index] as number;
  cells[index] = next(old);
  if (cells[index] !== old) header[Cell.WRITES] = get(Cell.WRITES) + 1;
  return old;
}

export const load: typeof Real.load = (cells, index) => update(cells, index, (old) => old);
export const add: typeof Real.add = (cells, index, value) => update(cells, index, (old) => old + value);
export const or: typeof Real.or = (cells, index, value) => update(cells, index, (old) => old | value);
export const exchange: typeof Real.exchange = (cells, index, value) => update(cells, index, () => value);

export const store: typeof Real.store = (cells, index, value) => {
  exchange(cells, index, value);
  return value;
};

export const compareExchange: typeof Real.compareExchange = (cells, index, wanted, value) =>
  update(cells, index, (old) => (old === (wanted | 0) ? value : old));

/** The reference waits only on cells of its system buffer. */
const keyOf = (cells: Int32Array, index: number): number => cells.byteOffset / 4 + index;

export const wait: typeof Real.wait = (cells, index, value, milliseconds) => {
  point();
  if (cells[index] !== value) return;
  note('(sleeps)');
  status[me] = Status.WAITING;
  key[me] = keyOf(cells, index);
  expected[me] = value;
  timeout[me] = milliseconds === Infinity ? 0 : Math.ceil(milliseconds);
  reschedule();
  if (spurious[me]) hooks.onSpuriousWakeup();
  spurious[me] = 0;
};

export const notify: typeof Real.notify = (cells, index, count) => {
  point();
  const sleepers = lanesWhere((lane) => status[lane] === Status.WAITING && key[lane] === keyOf(cells, index));
  const woken = sleepers.length > count ? [sleepers[choose(sleepers.length)] as number] : sleepers;
  for (const lane of woken) status[lane] = Status.RUNNABLE;
  return woken.length;
};

export const relax: typeof Real.relax = (cells, index, value) => {
  if (cells[index] !== value) return;
  note('(spins)');
  status[me] = Status.SPINNING;
  key[me] = get(Cell.WRITES);
  reschedule();
};

/** Trying again only repeats an operation that the scheduler can delay anyway. */
export const BACKOFF_ROUNDS: typeof Real.BACKOFF_ROUNDS = 0;
export const backOff: typeof Real.backOff = () => {};
export const yieldProcessor: typeof Real.yieldProcessor = point;
export const realTime: typeof Real.realTime = () => get(Cell.CLOCK);
export const monotonicTime: typeof Real.monotonicTime = realTime;
