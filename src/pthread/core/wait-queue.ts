// Every wait queue, as one table of waiters under the kernel lock.
//
// A waiter is queued while its outcome is 0. Its waker sets the outcome, and it frees its own slot.
// Objects hold no links, so a woken thread need not touch an object that was destroyed meanwhile.

import { isShared } from './cells.js';
import { process, selfId, system } from './context.js';
import { unpark } from './kernel.js';
import { effectivePriority } from './priority.js';
import { Outcome, Queue } from './queues.js';
import type { Thread, Waiter } from './system.js';

/** Which address space an object is in. */
export const scopeOf = (address: number): number => (isShared(address) ? 0 : process.pid);
export const threadOf = (waiter: Waiter): Thread => system.thread(waiter.thread) as Thread;

/** A place in line, which a thread keeps when it has to wait again. */
export function takeTicket(): number {
  system.kernel.lastTicket += 1;
  return system.kernel.lastTicket;
}

const isFree = (waiter: Waiter): boolean => waiter.thread === 0;

export function enqueue(queue: Queue, object: number, detail = 0, ticket = takeTicket()): Waiter {
  const waiter = system.waiters.allocate(isFree);
  if (!waiter) throw new RangeError('too many waits are nested in signal handlers');
  waiter.thread = selfId;
  waiter.queue = queue;
  waiter.object = object;
  waiter.scope = scopeOf(object);
  waiter.detail = detail;
  waiter.outcome = 0;
  waiter.ticket = ticket;
  return waiter;
}

/** All that are blocked in queues of one kind, on any object. */
export function waitersIn(queue: Queue): Waiter[] {
  return system.waiters.all().filter((each) => each.thread !== 0 && each.queue === queue && !each.outcome);
}

const priorityOf = (waiter: Waiter): number => effectivePriority(threadOf(waiter));
const inWakeOrder = (a: Waiter, b: Waiter): number => priorityOf(b) - priorityOf(a) || a.ticket - b.ticket;

/** Those blocked on an object: highest priority first, and then the one that has waited longest. */
export function waitersOn(queue: Queue, object: number): Waiter[] {
  const scope = scopeOf(object);
  return waitersIn(queue)
    .filter((waiter) => waiter.object === object && waiter.scope === scope)
    .sort(inWakeOrder);
}

export function wake(waiter: Waiter, outcome: Outcome = Outcome.GRANTED): void {
  waiter.outcome = outcome;
  unpark(threadOf(waiter));
}

export function wakeAll(queue: Queue, object: number): void {
  for (const waiter of waitersOn(queue, object)) wake(waiter);
}

/** Takes a dying thread out of every queue. Others may have been waiting for it to act, so they retry. */
export function abandonWaits(thread: Thread): void {
  for (const waiter of system.waiters.all()) {
    if (waiter.thread === thread.id) waiter.thread = 0;
  }
  for (const queue of [Queue.MUTEX, Queue.RWLOCK, Queue.ONCE]) {
    for (const waiter of waitersIn(queue)) wake(waiter, Outcome.RETRY);
  }
}
