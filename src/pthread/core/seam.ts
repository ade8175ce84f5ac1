// Every atomic operation, wait and clock read of the reference. The explorer replaces this module.
// The operations are the built-ins themselves, so that the seam costs nothing.

interface Operations {
  load(cells: Int32Array, index: number): number;
  store(cells: Int32Array, index: number, value: number): number;
  add(cells: Int32Array, index: number, value: number): number;
  or(cells: Int32Array, index: number, value: number): number;
  exchange(cells: Int32Array, index: number, value: number): number;
  compareExchange(cells: Int32Array, index: number, expected: number, value: number): number;
  wait(cells: Int32Array, index: number, value: number, milliseconds: number): unknown;
  notify(cells: Int32Array, index: number, count: number): number;
}

export const { load, store, add, or, exchange, compareExchange, wait, notify }: Operations = Atomics;

/** How many times a contended lock is tried again before its caller parks. */
export const BACKOFF_ROUNDS: number = 4;

// Shared memory is missing from a page that is not isolated, and createRuntime() must get to say so.
const scratch = new Int32Array(new (globalThis.SharedArrayBuffer ?? ArrayBuffer)(4));

const BACKOFF_NAP_MILLISECONDS = 0.02;

/**
 * Stays off the contended cache line, twice as long each round. The last round sleeps: that lets a queue
 * drain, where joining it would keep every thread taking turns through the operating system's scheduler.
 */
export function backOff(round: number): void {
  if (round === BACKOFF_ROUNDS - 1) Atomics.wait(scratch, 0, 0, BACKOFF_NAP_MILLISECONDS);
  else for (let turns = 32 << round; turns > 0; turns--) Atomics.load(scratch, 0);
}

const NAP_MILLISECONDS = 0.2;

/** One turn of an unbounded spin on a cell that holds `value`. Nobody notifies it. */
export function relax(cells: Int32Array, index: number, value: number): void {
  Atomics.wait(cells, index, value, NAP_MILLISECONDS);
}

/** Lets another thread run: JavaScript can only do so by sleeping. */
export function yieldProcessor(): void {
  Atomics.wait(scratch, 0, 0, 0.001);
}

/** Milliseconds since the Epoch. */
export function realTime(): number {
  return Date.now();
}

const hrtime = globalThis.process?.hrtime;
/** Far from the Epoch, so that a deadline on the wrong clock is as wrong as it is in C. */
const BROWSER_ORIGIN = Date.UTC(2024, 0);

/** Milliseconds since a moment that all threads agree on. */
export function monotonicTime(): number {
  if (!hrtime) return performance.timeOrigin - BROWSER_ORIGIN + performance.now();
  const [seconds, nanoseconds] = hrtime();
  return seconds * 1e3 + nanoseconds / 1e6;
}
