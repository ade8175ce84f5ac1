// pthread_barrier_t: the object header, then COUNT, the number of threads in a round.
//
// Invariant: the threads that have arrived are exactly those in the barrier's queue. The last to arrive
// empties the queue in one step under the kernel lock, so rounds cannot mix, and since a woken thread
// never touches the barrier again, any thread that has returned may destroy it.
// pthread_barrierattr_t is the attributes header, then PSHARED.

import {
  type AttributesKind,
  checkAttributes,
  checkPshared,
  destroyAttributes,
  getAttribute,
  initAttributes,
  setAttribute,
} from '../core/attributes.js';
import { peek, writeOut } from '../core/cells.js';
import { EBUSY, EINVAL, PTHREAD_BARRIER_SERIAL_THREAD } from '../core/constants.js';
import { enter } from '../core/entry.js';
import { inKernel } from '../core/kernel.js';
import { checkObject, destroyObject, Flag, initObject, type Kind } from '../core/object.js';
import { Queue } from '../core/queues.js';
import { BARRIER_TAG, sizeof } from '../core/types.js';
import { reportUndefined } from '../core/undefined.js';
import { awaitWake } from '../core/wait.js';
import { enqueue, waitersOn, wake } from '../core/wait-queue.js';

const COUNT = 20;
const PSHARED = 8;

const BARRIER: Kind = {
  name: 'barrier',
  tag: BARRIER_TAG,
  size: sizeof.pthread_barrier_t,
  worksZeroed: false,
};
const BARRIERATTR: AttributesKind = {
  name: 'barrierattr',
  tag: 0x54544142,
  size: sizeof.pthread_barrierattr_t,
};

const hasWaiters = (barrier: number): boolean => waitersOn(Queue.BARRIER, barrier).length > 0;

export function pthread_barrier_init(barrier: number, attr: number, count: number): number {
  enter();
  if ((attr !== 0 && checkAttributes(BARRIERATTR, attr)) || !(count > 0 && count < 2 ** 31)) return EINVAL;
  if (inKernel(() => hasWaiters(barrier))) {
    reportUndefined('barrier-init-with-waiters');
    return EBUSY;
  }
  const flags = attr !== 0 && peek(attr + PSHARED) ? Flag.PROCESS_SHARED : 0;
  return initObject(BARRIER, barrier, flags) || writeOut(barrier + COUNT, count);
}

export function pthread_barrier_destroy(barrier: number): number {
  enter();
  if (checkObject(BARRIER, barrier)) return EINVAL;
  return inKernel(() => {
    if (!hasWaiters(barrier)) return destroyObject(BARRIER, barrier);
    reportUndefined('barrier-destroy-with-waiters');
    return EBUSY;
  });
}

export function pthread_barrier_wait(barrier: number): number {
  enter();
  if (checkObject(BARRIER, barrier)) return EINVAL;
  return inKernel(() => {
    const arrived = waitersOn(Queue.BARRIER, barrier);
    if (arrived.length + 1 < peek(barrier + COUNT)) {
      awaitWake(enqueue(Queue.BARRIER, barrier));
      return 0;
    }
    for (const waiter of arrived) wake(waiter);
    return PTHREAD_BARRIER_SERIAL_THREAD;
  });
}

export function pthread_barrierattr_init(attr: number): number {
  return initAttributes(BARRIERATTR, attr);
}

export function pthread_barrierattr_destroy(attr: number): number {
  return destroyAttributes(BARRIERATTR, attr);
}

export function pthread_barrierattr_getpshared(attr: number, pshared: number): number {
  return getAttribute(BARRIERATTR, attr, PSHARED, pshared);
}

export function pthread_barrierattr_setpshared(attr: number, pshared: number): number {
  return setAttribute(BARRIERATTR, attr, PSHARED, pshared, checkPshared(pshared));
}
