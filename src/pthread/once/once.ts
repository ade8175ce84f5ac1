// pthread_once_t: the object header, then
//
//   STATE  0 before the routine has run, the ID of the thread that is running it, or DONE
//
// STATE changes only under the kernel lock. A routine that does not finish counts as never called,
// whether it was canceled, threw, lost its worker or was left behind by a fork.

import { addressOf, define, PROCEDURE } from '../core/arguments.js';
import { atomicStore, peek } from '../core/cells.js';
import { EINVAL } from '../core/constants.js';
import { hot, local, selfId, system } from '../core/context.js';
import { enter } from '../core/entry.js';
import { finished } from '../core/functions.js';
import { inKernel } from '../core/kernel.js';
import { isSealed, stamp, TAG } from '../core/object.js';
import { Queue } from '../core/queues.js';
import { load } from '../core/seam.js';
import { ThreadState } from '../core/system.js';
import { ONCE_TAG } from '../core/types.js';
import { reportUndefined } from '../core/undefined.js';
import { awaitWake } from '../core/wait.js';
import { enqueue, scopeOf, wakeAll } from '../core/wait-queue.js';

const STATE = 20;
const DONE = -1;

// For the fast path, as in mutex/mutex.ts.
const [SEAL_TAG, HOT, sealed, read] = [ONCE_TAG, hot, isSealed, load];

const onceSlowly = define(
  'pthread_once',
  { control: addressOf('pthread_once_t'), routine: PROCEDURE },
  runOnce,
);

export function pthread_once(control: number, routine: () => unknown): number {
  if (
    typeof routine === 'function' &&
    sealed(control, SEAL_TAG) &&
    read(HOT.heap, (control + STATE) >> 2) === DONE
  )
    return 0;
  return onceSlowly(control, routine);
}

function isRunning(control: number): boolean {
  const runner = system.thread(peek(control + STATE));
  return (
    runner !== undefined && runner.state !== ThreadState.ENDED && [0, runner.pid].includes(scopeOf(control))
  );
}

/** Waits for any other caller. True if this thread is to run the routine. */
function claim(control: number): boolean {
  stamp(ONCE_TAG, control);
  while (isRunning(control)) awaitWake(enqueue(Queue.ONCE, control));
  if (peek(control + STATE) === DONE) return false;
  atomicStore(control + STATE, selfId);
  return true;
}

function settle(control: number, state: number): void {
  inKernel(() => {
    if (peek(control + STATE) !== selfId) return;
    atomicStore(control + STATE, state);
    wakeAll(Queue.ONCE, control);
  });
}

function runOnce(control: number, routine: () => unknown): number {
  enter();
  const tag = peek(control + TAG);
  if (tag !== ONCE_TAG) {
    reportUndefined('once-use-uninitialized');
    if (tag !== 0) return EINVAL;
  }
  if (!inKernel(() => claim(control))) return 0;

  let state = 0;
  // As a cleanup handler too, because the caller's own handlers run before the stack unwinds.
  const depth = local.cleanups.push(() => settle(control, 0));
  try {
    finished(routine());
    state = DONE;
  } finally {
    local.cleanups.splice(depth - 1, 1);
    settle(control, state);
  }
  return 0;
}
