// How a thread acts on cancellation. A request is the CANCELED flag of its attention word, and is never
// cleared. The state, the type and the cleanup handlers are the thread's own.

import { PTHREAD_CANCEL_DEFERRED, PTHREAD_CANCEL_DISABLE, PTHREAD_CANCELED } from './constants.js';
import { local, self } from './context.js';
import type { Rules } from './queues.js';
import { load } from './seam.js';
import { ATTENTION_CELL, Attention } from './system.js';
import { exitThread } from './thread-exit.js';
import { reportUndefined } from './undefined.js';

export function isCancelDue(atCancellationPoint: boolean): boolean {
  if (local.cancelState === PTHREAD_CANCEL_DISABLE || local.exiting) return false;
  if (!atCancellationPoint && local.cancelType === PTHREAD_CANCEL_DEFERRED) return false;
  return (load(self.cells, ATTENTION_CELL) & Attention.CANCELED) !== 0;
}

export function actOnCancel(): never {
  if (local.restriction === 'signal-handler-unsafe-call') reportUndefined('cancel-in-signal-handler');
  return exitThread(PTHREAD_CANCELED);
}

/** A cancellation point. */
export function testCancel(): void {
  if (isCancelDue(true)) actOnCancel();
}

/** Acts on a request that arrived while the thread was blocked. */
export function cancelInWait(rules: Rules, beforeCancel?: () => void): never {
  // First, so that a handler of the report can call the library.
  local.cancelState = PTHREAD_CANCEL_DISABLE;
  if (!rules.cancellationPoint && !rules.signalSafe) reportUndefined('cancel-async-unsafe-call');
  beforeCancel?.();
  return actOnCancel();
}
