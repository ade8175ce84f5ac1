// Cancellation. A request is the CANCELED flag of the target's attention word, and is never cleared.
// The state, the type and the cleanup handlers are the thread's own.

import { writeOut } from '../core/cells.js';
import {
  EINVAL,
  PTHREAD_CANCEL_ASYNCHRONOUS,
  PTHREAD_CANCEL_DEFERRED,
  PTHREAD_CANCEL_DISABLE,
  PTHREAD_CANCEL_ENABLE,
  PTHREAD_CANCELED,
} from '../core/constants.js';
import { local, selfCells } from '../core/context.js';
import { enter, enterSafe } from '../core/entry.js';
import { alert } from '../core/kernel.js';
import type { Rules } from '../core/queues.js';
import { load } from '../core/seam.js';
import { ATTENTION_CELL, Attention } from '../core/system.js';
import { exitThread } from '../core/thread-exit.js';
import { reportUndefined } from '../core/undefined.js';
import { withThread } from '../thread/thread.js';

export function isCancelDue(atCancellationPoint: boolean): boolean {
  if (local.cancelState === PTHREAD_CANCEL_DISABLE || local.exiting) return false;
  if (!atCancellationPoint && local.cancelType === PTHREAD_CANCEL_DEFERRED) return false;
  return (load(selfCells, ATTENTION_CELL) & Attention.CANCELED) !== 0;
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

export function pthread_cancel(thread: number): number {
  enter();
  const error = withThread(thread, (target) => {
    alert(target, Attention.CANCELED);
    return 0;
  });
  enterSafe();
  return error;
}

export function pthread_testcancel(): void {
  enter();
  testCancel();
}

export function pthread_setcancelstate(state: number, oldState = 0): number {
  enterSafe();
  if (state !== PTHREAD_CANCEL_ENABLE && state !== PTHREAD_CANCEL_DISABLE) return EINVAL;
  if (state === PTHREAD_CANCEL_ENABLE && local.exiting) reportUndefined('cancel-enable-during-exit');
  if (oldState !== 0) writeOut(oldState, local.cancelState);
  local.cancelState = state;
  enterSafe();
  return 0;
}

export function pthread_setcanceltype(type: number, oldType = 0): number {
  enter();
  if (type !== PTHREAD_CANCEL_DEFERRED && type !== PTHREAD_CANCEL_ASYNCHRONOUS) return EINVAL;
  if (oldType !== 0) writeOut(oldType, local.cancelType);
  local.cancelType = type;
  enterSafe();
  return 0;
}

/** The routine may be any closure, since it runs on this thread. */
export function pthread_cleanup_push(routine: (argument: number) => unknown, argument = 0): void {
  enter();
  if (typeof routine !== 'function') throw new TypeError(`expected a function, not ${String(routine)}`);
  local.cleanups.push(() => routine(argument));
}

export function pthread_cleanup_pop(execute: number): void {
  enter();
  const cleanup = local.cleanups.pop();
  if (!cleanup) reportUndefined('cleanup-return-without-pop');
  else if (execute) cleanup();
}
