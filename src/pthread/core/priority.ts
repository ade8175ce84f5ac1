// Priorities are modeled: they decide who is woken, not who runs. SCHED_OTHER has priority 0.

import { EINVAL, SCHED_FIFO, SCHED_OTHER, SCHED_RR } from './constants.js';
import { system } from './context.js';
import { Queue } from './queues.js';
import type { Thread } from './system.js';

export const PRIORITY_MIN = 1;
export const PRIORITY_MAX = 99;

export const isRealTime = (policy: number): boolean => policy === SCHED_FIFO || policy === SCHED_RR;

/** 0, or EINVAL if the policy is unknown or does not have this priority. */
export function checkPriority(policy: number, priority: number): number {
  if (policy === SCHED_OTHER) return priority === 0 ? 0 : EINVAL;
  return isRealTime(policy) && priority >= PRIORITY_MIN && priority <= PRIORITY_MAX ? 0 : EINVAL;
}

/**
 * The highest of a thread's own priority, the ceilings of its mutexes, and the effective priorities
 * of the threads that it blocks through PTHREAD_PRIO_INHERIT. It is computed when needed, under the
 * kernel lock, so there is no boost to undo. `root` ends the walk around a deadlock.
 */
export function effectivePriority(thread: Thread, root = thread): number {
  let priority = Math.max(thread.priority, thread.highestCeiling);
  for (const waiter of system.waiters.all()) {
    if (waiter.detail !== thread.id || waiter.queue !== Queue.MUTEX || waiter.outcome) continue;
    const blocked = system.thread(waiter.thread);
    if (blocked && blocked !== root) priority = Math.max(priority, effectivePriority(blocked, root));
  }
  return priority;
}
