// Waiting on a cell outside the heap, for a harness that must order threads without the primitives
// that it tests. Workers cannot compare buffers, so the cell's offset alone names the queue: a wake
// may reach threads that wait on another buffer, and they go back to waiting.

import { enterSafe } from './entry.js';
import { inKernel } from './kernel.js';
import { Queue } from './queues.js';
import { load } from './seam.js';
import { awaitWake } from './wait.js';
import { enqueue, waitersIn, wake } from './wait-queue.js';

const keyOf = (cells: Int32Array, index: number): number => cells.byteOffset / 4 + index;

/** Parks while the cell holds `value`. It is async-signal-safe and no cancellation point. */
export function waitWhile(cells: Int32Array, index: number, value: number): void {
  enterSafe();
  inKernel(() => {
    while (load(cells, index) === value) awaitWake(enqueue(Queue.FUTEX, keyOf(cells, index)));
  });
  enterSafe();
}

/** Under the kernel lock. */
export function wakeFutex(cells: Int32Array, index: number): void {
  for (const waiter of waitersIn(Queue.FUTEX)) {
    if (waiter.object === keyOf(cells, index)) wake(waiter);
  }
}

/** Wakes all that wait on the cell. Change the cell first. */
export function wakeWaiters(cells: Int32Array, index: number): void {
  inKernel(() => wakeFutex(cells, index));
}
