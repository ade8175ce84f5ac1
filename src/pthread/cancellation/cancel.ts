// The cancellation calls. core/cancel-delivery.ts acts on a request.

import { testCancel } from '../core/cancel-delivery.js';
import { writeOut } from '../core/cells.js';
import {
  EINVAL,
  PTHREAD_CANCEL_ASYNCHRONOUS,
  PTHREAD_CANCEL_DEFERRED,
  PTHREAD_CANCEL_DISABLE,
  PTHREAD_CANCEL_ENABLE,
} from '../core/constants.js';
import { local } from '../core/context.js';
import { enter, enterSafe } from '../core/entry.js';
import { alert } from '../core/kernel.js';
import { Attention } from '../core/system.js';
import { withThread } from '../core/thread-ids.js';
import { reportUndefined } from '../core/undefined.js';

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
