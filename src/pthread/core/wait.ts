// Blocking in a wait queue, and what ends that early: a deadline, a signal or cancellation.

import { cancelInWait, isCancelDue } from './cancel-delivery.js';
import { selfId } from './context.js';
import { type Deadline, FOREVER, remaining } from './deadline.js';
import { outsideKernel, park } from './kernel.js';
import { Outcome, type Queue, RULES } from './queues.js';
import { hasSignalToHandle, runSignalHandlers } from './signal-delivery.js';
import type { Waiter } from './system.js';

interface Hooks {
  /** Runs under the kernel lock when the thread leaves the queue without having been woken. */
  onLeave?(): void;
  /** Runs without the lock, before the first cleanup handler. */
  beforeCancel?(): void;
}

/** Blocks until the waiter is woken, times out or is interrupted; cancellation does not return. */
export function awaitWake(waiter: Waiter, deadline: Deadline = FOREVER, hooks: Hooks = {}): Outcome {
  const rules = RULES[waiter.queue as Queue];
  const leave = (): void => {
    if (waiter.thread !== selfId) return;
    waiter.thread = 0;
    if (!waiter.outcome) hooks.onLeave?.();
  };
  try {
    while (!waiter.outcome) {
      if (isCancelDue(rules.cancellationPoint)) {
        leave();
        outsideKernel(() => cancelInWait(rules, hooks.beforeCancel));
      }
      if (hasSignalToHandle()) {
        if (!rules.keepsPlace) leave();
        const restarts = outsideKernel(() => runSignalHandlers(!rules.signalSafe));
        if (rules.keepsPlace) continue;
        return restarts ? Outcome.RETRY : Outcome.INTERRUPTED;
      }
      const milliseconds = remaining(deadline);
      if (milliseconds <= 0) return Outcome.TIMED_OUT;
      park(milliseconds);
    }
    return waiter.outcome as Outcome;
  } finally {
    leave();
  }
}
