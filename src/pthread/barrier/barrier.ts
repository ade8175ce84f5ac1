// pthread_barrier_t: the object header, then COUNT, the number of threads in a round.
//
// Invariant: the threads that have arrived are exactly those in the barrier's queue. The last to arrive
// empties the queue in one step under the kernel lock, so rounds cannot mix, and since a woken thread
// never touches the barrier again, any thread that has returned may destroy it.
// pthread_barrierattr_t is the attributes header alone.

import { addressOf, define, INT, orNull } from '../core/arguments.js';
import {
  type AttributesKind,
  addressOfAttributes,
  getterAndSetter,
  initAndDestroy,
  PSHARED,
  readAttributes,
  SHARING,
} from '../core/attributes.js';
import { peek, writeOut } from '../core/cells.js';
import { EBUSY, EINVAL, PTHREAD_BARRIER_SERIAL_THREAD } from '../core/constants.js';
import { enter } from '../core/entry.js';
import { inKernel } from '../core/kernel.js';
import { destroyObject, enterWith, initObject, type Kind, sharingFlag } from '../core/object.js';
import { Queue } from '../core/queues.js';
import { BARRIER_TAG, sizeof } from '../core/types.js';
import { reportUndefined } from '../core/undefined.js';
import { awaitWake } from '../core/wait.js';
import { enqueue, waitersOn, wake } from '../core/wait-queue.js';

const COUNT = 20;

const BARRIER: Kind = {
  name: 'barrier',
  tag: BARRIER_TAG,
  size: sizeof.pthread_barrier_t,
  worksZeroed: false,
};
const BARRIERATTR: AttributesKind = { name: 'barrierattr', tag: 0x54544142 };

const A_BARRIER = addressOf('pthread_barrier_t');

const hasWaiters = (barrier: number): boolean => waitersOn(Queue.BARRIER, barrier).length > 0;

export const pthread_barrier_init = define(
  'pthread_barrier_init',
  { barrier: A_BARRIER, attr: orNull(addressOfAttributes(BARRIERATTR)), count: INT },
  (barrier: number, attr: number, count: number): number => {
    enter();
    const field = readAttributes(BARRIERATTR, attr);
    if (!field || !(count > 0 && count < 2 ** 31)) return EINVAL;
    if (inKernel(() => hasWaiters(barrier))) {
      reportUndefined('barrier-init-with-waiters');
      return EBUSY;
    }
    return initObject(BARRIER, barrier, sharingFlag(field(PSHARED))) || writeOut(barrier + COUNT, count);
  },
);

export const pthread_barrier_destroy = define(
  'pthread_barrier_destroy',
  { barrier: A_BARRIER },
  (barrier: number): number => {
    if (enterWith(BARRIER, barrier)) return EINVAL;
    return inKernel(() => {
      if (!hasWaiters(barrier)) return destroyObject(BARRIER, barrier);
      reportUndefined('barrier-destroy-with-waiters');
      return EBUSY;
    });
  },
);

export const pthread_barrier_wait = define(
  'pthread_barrier_wait',
  { barrier: A_BARRIER },
  (barrier: number): number => {
    if (enterWith(BARRIER, barrier)) return EINVAL;
    return inKernel(() => {
      const arrived = waitersOn(Queue.BARRIER, barrier);
      if (arrived.length + 1 < peek(barrier + COUNT)) {
        awaitWake(enqueue(Queue.BARRIER, barrier));
        return 0;
      }
      for (const waiter of arrived) wake(waiter);
      return PTHREAD_BARRIER_SERIAL_THREAD;
    });
  },
);

export const [pthread_barrierattr_init, pthread_barrierattr_destroy] = initAndDestroy(BARRIERATTR);
export const [pthread_barrierattr_getpshared, pthread_barrierattr_setpshared] = getterAndSetter(
  BARRIERATTR,
  SHARING,
);
