// What happens on the way into the library: signals, asynchronous cancellation and the end of the
// process all arrive here, since nothing can interrupt running JavaScript.

import { actOnCancel, isCancelDue } from './cancel-delivery.js';
import { hot, local, requireThread, UNWIND } from './context.js';
import { runSignalHandlers } from './signal-delivery.js';
import { ATTENTION_CELL, ATTENTION_FLAGS, Attention } from './system.js';
import { reportUndefined } from './undefined.js';

const flags = (): number => (hot.selfCells[ATTENTION_CELL] as number) & ATTENTION_FLAGS;

/** Begins a function that is async-signal-safe. */
export function enterSafe(): void {
  if (flags() === 0) return;
  requireThread();
  if (flags() & Attention.DOOMED) throw UNWIND;
  if (flags() & Attention.SIGNALED) runSignalHandlers(false);
  if (isCancelDue(false)) actOnCancel();
}

/** Begins any other function. */
export function enter(): void {
  if (flags() === 0) return;
  enterSafe();
  if (local.restriction) reportUndefined(local.restriction);
}
