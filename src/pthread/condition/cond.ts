// pthread_cond_t: the object header, then
//
//   WAITING  nonzero if a thread may be queued; written under the kernel lock
//   CLOCK    the clock of pthread_cond_timedwait()
//
// Invariant: a waiter is queued before it unlocks the mutex, so no signal after that misses it.
// A woken thread never touches the condition variable again, so it can be destroyed at once.
// pthread_condattr_t is the attributes header, then PSHARED and ATTR_CLOCK.

import {
  type AttributesKind,
  checkAttributes,
  checkPshared,
  destroyAttributes,
  getAttribute,
  initAttributes,
  setAttribute,
} from '../core/attributes.js';
import { testCancel } from '../core/cancel-delivery.js';
import { atomicLoad, atomicStore, peek, writeOut } from '../core/cells.js';
import { EAGAIN, EBUSY, EINVAL, EPERM, ETIMEDOUT } from '../core/constants.js';
import { selfId } from '../core/context.js';
import { type Deadline, deadlineAt, FOREVER, isValid, isWaitClock } from '../core/deadline.js';
import { enter } from '../core/entry.js';
import { inKernel } from '../core/kernel.js';
import { checkObject, destroyObject, Flag, initObject, isSealed, type Kind } from '../core/object.js';
import { Outcome, Queue } from '../core/queues.js';
import { COND_TAG, sizeof } from '../core/types.js';
import { reportUndefined } from '../core/undefined.js';
import { awaitWake } from '../core/wait.js';
import { enqueue, waitersOn, wake } from '../core/wait-queue.js';
import { acquire, canTrack, checksOwner, ownerOf, release } from '../mutex/lock.js';
import { MUTEX } from '../mutex/mutex.js';

const WAITING = 20;
const CLOCK = 24;
const PSHARED = 8;
const ATTR_CLOCK = 12;

const COND: Kind = { name: 'cond', tag: COND_TAG, size: sizeof.pthread_cond_t, worksZeroed: true };
const CONDATTR: AttributesKind = { name: 'condattr', tag: 0x54544143, size: sizeof.pthread_condattr_t };

function enterWith(cond: number): number {
  if (isSealed(cond, COND_TAG)) return 0;
  enter();
  return checkObject(COND, cond);
}

export function pthread_cond_init(cond: number, attr = 0): number {
  enter();
  if (attr === 0) return initObject(COND, cond, 0);
  return (
    checkAttributes(CONDATTR, attr) ||
    initObject(COND, cond, peek(attr + PSHARED) ? Flag.PROCESS_SHARED : 0) ||
    writeOut(cond + CLOCK, peek(attr + ATTR_CLOCK))
  );
}

export function pthread_cond_destroy(cond: number): number {
  if (enterWith(cond)) return EINVAL;
  return inKernel(() => {
    if (waitersOn(Queue.CONDITION, cond).length === 0) return destroyObject(COND, cond);
    reportUndefined('cond-destroy-with-waiters');
    return EBUSY;
  });
}

function wakeUpTo(cond: number, count: number): number {
  return inKernel(() => {
    const waiters = waitersOn(Queue.CONDITION, cond);
    if (waiters.length <= count) atomicStore(cond + WAITING, 0);
    for (const waiter of waiters.slice(0, count)) wake(waiter);
    return 0;
  });
}

export function pthread_cond_signal(cond: number): number {
  return enterWith(cond) || (atomicLoad(cond + WAITING) && wakeUpTo(cond, 1));
}

export function pthread_cond_broadcast(cond: number): number {
  return enterWith(cond) || (atomicLoad(cond + WAITING) && wakeUpTo(cond, Infinity));
}

function wait(cond: number, mutex: number, deadline: Deadline): number {
  if (checkObject(MUTEX, mutex) || !isValid(deadline)) return EINVAL;
  if (ownerOf(mutex) !== selfId) {
    if (checksOwner(mutex)) return EPERM;
    reportUndefined('cond-wait-mutex-not-held');
  }
  // An error must come before the mutex is released, not from taking it back.
  if (!canTrack(mutex)) return EAGAIN;
  testCancel();
  const waiter = inKernel(() => {
    if (waitersOn(Queue.CONDITION, cond).some((other) => other.detail !== mutex)) {
      reportUndefined('cond-wait-two-mutexes');
    }
    atomicStore(cond + WAITING, 1);
    return enqueue(Queue.CONDITION, cond, mutex);
  });
  release(mutex);
  const relock = (): number => acquire(mutex, FOREVER, false);
  const outcome = inKernel(() => awaitWake(waiter, deadline, { beforeCancel: relock }));
  return relock() || (outcome === Outcome.TIMED_OUT ? ETIMEDOUT : 0);
}

export function pthread_cond_wait(cond: number, mutex: number): number {
  return enterWith(cond) || wait(cond, mutex, FOREVER);
}

export function pthread_cond_timedwait(cond: number, mutex: number, abstime: number): number {
  return enterWith(cond) || wait(cond, mutex, deadlineAt(peek(cond + CLOCK), abstime));
}

export function pthread_cond_clockwait(cond: number, mutex: number, clock: number, abstime: number): number {
  return enterWith(cond) || wait(cond, mutex, deadlineAt(clock, abstime));
}

export function pthread_condattr_init(attr: number): number {
  return initAttributes(CONDATTR, attr);
}

export function pthread_condattr_destroy(attr: number): number {
  return destroyAttributes(CONDATTR, attr);
}

export function pthread_condattr_getpshared(attr: number, pshared: number): number {
  return getAttribute(CONDATTR, attr, PSHARED, pshared);
}

export function pthread_condattr_setpshared(attr: number, pshared: number): number {
  return setAttribute(CONDATTR, attr, PSHARED, pshared, checkPshared(pshared));
}

export function pthread_condattr_getclock(attr: number, clock: number): number {
  return getAttribute(CONDATTR, attr, ATTR_CLOCK, clock);
}

export function pthread_condattr_setclock(attr: number, clock: number): number {
  return setAttribute(CONDATTR, attr, ATTR_CLOCK, clock, isWaitClock(clock) ? 0 : EINVAL);
}
