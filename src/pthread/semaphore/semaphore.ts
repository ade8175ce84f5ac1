// sem_t: the object header, then
//
//   COUNT  the value, or CONTENDED: it is 0, and a thread may be queued
//   SLOT   for a named semaphore, its place in the table plus 1
//
// Invariant: COUNT is CONTENDED while a thread is queued, and leaves that state only under the kernel
// lock. A post then goes straight to the first waiter, so nobody can take it in between.

import { addressOf, CELL, define, INT, TIMESPEC, VALUE } from '../core/arguments.js';
import { testCancel } from '../core/cancel-delivery.js';
import { atomicLoad, atomicStore, compareAndSet, isShared, peek, poke, writeOut } from '../core/cells.js';
import {
  CLOCK_REALTIME,
  EAGAIN,
  EBUSY,
  EDEADLK,
  EINTR,
  EINVAL,
  ENOSPC,
  EOVERFLOW,
  EPERM,
  ETIMEDOUT,
  SIG_DFL,
  SIG_IGN,
} from '../core/constants.js';
import { hot, process, system, viaErrno } from '../core/context.js';
import { type Deadline, deadlineAt, FOREVER, isValid, NO_WAIT } from '../core/deadline.js';
import { enter, enterSafe } from '../core/entry.js';
import { inKernel } from '../core/kernel.js';
import {
  checkObject,
  destroyObject,
  Flag,
  formatObject,
  initObject,
  isSealed,
  type Kind,
  sharingFlag,
} from '../core/object.js';
import { Outcome, Queue } from '../core/queues.js';
import { BACKOFF_ROUNDS, backOff, compareExchange } from '../core/seam.js';
import { SEMAPHORE_VALUE_CELL } from '../core/system.js';
import { SEM_TAG, sizeof } from '../core/types.js';
import { reportUndefined } from '../core/undefined.js';
import { awaitWake } from '../core/wait.js';
import { enqueue, takeTicket, waitersOn, wake } from '../core/wait-queue.js';

const COUNT = 20;
const SLOT = 24;
const CONTENDED = -1;

const SEM: Kind = { name: 'sem', tag: SEM_TAG, size: sizeof.sem_t, worksZeroed: false };

// For the fast paths, as in mutex/mutex.ts.
const [TAG, HOT, LIMIT, sealed, swap] = [SEM_TAG, hot, SEMAPHORE_VALUE_CELL, isSealed, compareExchange];

export const A_SEM = addressOf('sem_t');

/** Its place in the table of named semaphores, or -1. */
export const slotOf = (sem: number): number => peek(sem + SLOT) - 1;
export const isValidValue = (value: number): boolean => value >= 0 && value <= process.semaphoreValue;

export function formatNamed(sem: number, slot: number, value: number): void {
  formatObject(SEM, sem, Flag.PROCESS_SHARED);
  poke(sem + SLOT, slot + 1);
  poke(sem + COUNT, value);
}

/** Reports any misuse. Returns 0 or EINVAL. */
export function checkSemaphore(sem: number): number {
  if (checkObject(SEM, sem)) return EINVAL;
  if (slotOf(sem) < 0 || process.semaphoreHandles[slotOf(sem)]) return 0;
  reportUndefined('sem-use-closed');
  return EINVAL;
}

export const sem_init = define(
  'sem_init',
  { sem: A_SEM, pshared: VALUE, value: INT },
  (sem: number, pshared: number, value: number): number => {
    enter();
    if (!isValidValue(value)) return viaErrno(EINVAL);
    if (pshared && !process.privileged) return viaErrno(EPERM);
    if (initObject(SEM, sem, sharingFlag(pshared))) return viaErrno(ENOSPC);
    return writeOut(sem + COUNT, value);
  },
);

function destroy(sem: number): number {
  if (slotOf(sem) >= 0) {
    reportUndefined('sem-destroy-named');
    return EINVAL;
  }
  if (waitersOn(Queue.SEMAPHORE, sem).length === 0) return destroyObject(SEM, sem);
  reportUndefined('sem-destroy-with-waiters');
  return EBUSY;
}

export const sem_destroy = define('sem_destroy', { sem: A_SEM }, (sem: number): number => {
  enter();
  return viaErrno(checkSemaphore(sem) || inKernel(() => destroy(sem)));
});

export const sem_getvalue = define(
  'sem_getvalue',
  { sem: A_SEM, value: CELL },
  (sem: number, value: number): number => {
    enter();
    return viaErrno(checkSemaphore(sem) || writeOut(value, Math.max(0, atomicLoad(sem + COUNT))));
  },
);

function take(sem: number): boolean {
  for (let value = atomicLoad(sem + COUNT); value > 0; value = atomicLoad(sem + COUNT)) {
    if (compareAndSet(sem + COUNT, value, value - 1)) return true;
  }
  return false;
}

/** No other thread, process or signal handler exists that could post. Under the kernel lock. */
function isBeyondReach(sem: number): boolean {
  return (
    !isShared(sem) &&
    system.liveThreads(process.pid).length === 1 &&
    process.signalHandlers.every((handler) => handler === SIG_DFL || handler === SIG_IGN)
  );
}

function waitInKernel(sem: number, deadline: Deadline): number {
  const ticket = takeTicket();
  while (!take(sem)) {
    if (deadline === FOREVER && isBeyondReach(sem)) return EDEADLK;
    if (!compareAndSet(sem + COUNT, 0, CONTENDED) && atomicLoad(sem + COUNT) !== CONTENDED) continue;
    const outcome = awaitWake(enqueue(Queue.SEMAPHORE, sem, 0, ticket), deadline);
    if (outcome === Outcome.GRANTED) break;
    if (outcome === Outcome.TIMED_OUT) return ETIMEDOUT;
    if (outcome === Outcome.INTERRUPTED) return EINTR;
  }
  return 0;
}

function wait(sem: number, deadline: Deadline): number {
  enter();
  if (checkSemaphore(sem)) return EINVAL;
  if (deadline === NO_WAIT) return take(sem) ? 0 : EAGAIN;
  testCancel();
  for (let round = 0; !take(sem); round++) {
    if (!isValid(deadline)) return EINVAL;
    if (round >= BACKOFF_ROUNDS) return inKernel(() => waitInKernel(sem, deadline));
    backOff(round);
  }
  return 0;
}

function takeAtOnce(sem: number): boolean {
  if (!sealed(sem, TAG)) return false;
  const cell = (sem + COUNT) >> 2;
  const value = HOT.heap[cell] as number;
  return value > 0 && swap(HOT.heap, cell, value, value - 1) === value;
}

export function sem_wait(sem: number): number {
  return takeAtOnce(sem) ? 0 : viaErrno(wait(A_SEM(sem, 'sem_wait', 'sem'), FOREVER));
}

export function sem_trywait(sem: number): number {
  return takeAtOnce(sem) ? 0 : viaErrno(wait(A_SEM(sem, 'sem_trywait', 'sem'), NO_WAIT));
}

export const sem_timedwait = define(
  'sem_timedwait',
  { sem: A_SEM, abstime: TIMESPEC },
  (sem: number, abstime: number): number => sem_clockwait(sem, CLOCK_REALTIME, abstime),
);

export const sem_clockwait = define(
  'sem_clockwait',
  { sem: A_SEM, clock: INT, abstime: TIMESPEC },
  (sem: number, clock: number, abstime: number): number =>
    takeAtOnce(sem) ? 0 : viaErrno(wait(sem, deadlineAt(clock, abstime))),
);

/** Gives a post to the first waiter. False if there is none. */
function handOver(sem: number): boolean {
  if (atomicLoad(sem + COUNT) !== CONTENDED) return false;
  const [first, second] = waitersOn(Queue.SEMAPHORE, sem);
  if (!second) atomicStore(sem + COUNT, 0);
  if (first) wake(first);
  return first !== undefined;
}

function post(sem: number): number {
  enterSafe();
  if (checkSemaphore(sem)) return EINVAL;
  for (;;) {
    const value = atomicLoad(sem + COUNT);
    if (value >= process.semaphoreValue) return EOVERFLOW;
    if (value === CONTENDED ? inKernel(() => handOver(sem)) : compareAndSet(sem + COUNT, value, value + 1))
      return 0;
  }
}

export function sem_post(sem: number): number {
  if (sealed(sem, TAG)) {
    const cell = (sem + COUNT) >> 2;
    const value = HOT.heap[cell] as number;
    const hasRoom = value !== CONTENDED && value < (HOT.processCells[LIMIT] as number);
    if (hasRoom && swap(HOT.heap, cell, value, value + 1) === value) return 0;
  }
  return viaErrno(post(A_SEM(sem, 'sem_post', 'sem')));
}
