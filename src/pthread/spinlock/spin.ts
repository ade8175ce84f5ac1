// pthread_spinlock_t: the object header, then
//
//   OWNER  0, or the holder's thread ID
//
// There is no queue, and an unlock wakes nobody. A thread that has spun for a while says so in its
// record, for snapshots, and naps between tries so that a deadlock does not take a whole core.

import { addressOf, define, INT } from '../core/arguments.js';
import { SHARING } from '../core/attributes.js';
import { cancelInWait, isCancelDue } from '../core/cancel-delivery.js';
import { atomicLoad, atomicStore, cellsOf, compareAndSet, indexOf, isShared } from '../core/cells.js';
import { EBUSY, EDEADLK, EINVAL } from '../core/constants.js';
import { hot, self, selfId, system } from '../core/context.js';
import { enter } from '../core/entry.js';
import { announce, inKernel, outsideKernel } from '../core/kernel.js';
import { destroyObject, enterWith, initObject, isSealed, type Kind, sharingFlag } from '../core/object.js';
import { Queue, RULES } from '../core/queues.js';
import { BACKOFF_ROUNDS, backOff, compareExchange, load, relax } from '../core/seam.js';
import { hasSignalToHandle, runSignalHandlers } from '../core/signal-delivery.js';
import { STATE_CELL, ThreadState } from '../core/system.js';
import { SPIN_TAG, sizeof } from '../core/types.js';
import { reportUndefined } from '../core/undefined.js';

const OWNER = 20;

const SPIN: Kind = {
  name: 'spin',
  tag: SPIN_TAG,
  size: sizeof.pthread_spinlock_t,
  worksZeroed: true,
  isHeld: (lock) => atomicLoad(lock + OWNER) !== 0,
};

// For the fast paths, as in mutex/mutex.ts.
const [TAG, HOT, sealed, swap] = [SPIN_TAG, hot, isSealed, compareExchange];

const A_SPINLOCK = addressOf('pthread_spinlock_t');

export const pthread_spin_init = define(
  'pthread_spin_init',
  { lock: A_SPINLOCK, pshared: INT },
  (lock: number, pshared: number): number => {
    enter();
    return SHARING.verdict(pshared) || initObject(SPIN, lock, sharingFlag(pshared));
  },
);

export const pthread_spin_destroy = define(
  'pthread_spin_destroy',
  { lock: A_SPINLOCK },
  (lock: number): number => {
    if (enterWith(SPIN, lock)) return EINVAL;
    if (atomicLoad(lock + OWNER) === 0) return inKernel(() => destroyObject(SPIN, lock));
    reportUndefined('spin-destroy-locked');
    return EBUSY;
  },
);

/** Spins until the cell is 0, or another thread alerts this one. */
function watch(cell: number): void {
  for (let owner = atomicLoad(cell); owner !== 0; owner = atomicLoad(cell)) {
    if (load(self.cells, STATE_CELL) !== ThreadState.SPINNING) return;
    relax(cellsOf(cell), indexOf(cell), owner);
  }
}

/** Whether the holder is spinning, through any chain of locks, for the caller. Under the kernel lock. */
function wouldDeadlock(cell: number): boolean {
  const seen = new Set<number>();
  let owner = atomicLoad(cell);
  while (owner !== selfId && !seen.has(owner)) {
    seen.add(owner);
    const holder = system.thread(owner);
    if (holder?.state !== ThreadState.SPINNING) return false;
    if (holder.pid !== self.pid && !isShared(holder.spinningOn)) return false;
    owner = atomicLoad(holder.spinningOn);
  }
  return owner === selfId;
}

function spinVisibly(cell: number): number {
  while (!compareAndSet(cell, 0, selfId)) {
    if (isCancelDue(false)) outsideKernel(() => cancelInWait(RULES[Queue.MUTEX]));
    if (hasSignalToHandle()) {
      outsideKernel(() => runSignalHandlers(true));
      continue;
    }
    if (wouldDeadlock(cell)) return EDEADLK;
    self.spinningOn = cell;
    announce(ThreadState.SPINNING);
    outsideKernel(() => watch(cell));
    self.state = ThreadState.RUNNING;
  }
  return 0;
}

function lockSlowly(lock: number): number {
  if (enterWith(SPIN, lock)) return EINVAL;
  if (atomicLoad(lock + OWNER) === selfId) {
    reportUndefined('spin-relock');
    return EDEADLK;
  }
  for (let round = 0; round < BACKOFF_ROUNDS; round++) {
    if (compareAndSet(lock + OWNER, 0, selfId)) return 0;
    backOff(round);
  }
  return inKernel(() => spinVisibly(lock + OWNER));
}

export function pthread_spin_lock(lock: number): number {
  if (sealed(lock, TAG) && swap(HOT.heap, (lock + OWNER) >> 2, 0, HOT.selfId) === 0) return 0;
  return lockSlowly(A_SPINLOCK(lock, 'pthread_spin_lock', 'lock'));
}

export function pthread_spin_trylock(lock: number): number {
  if (!sealed(lock, TAG) && enterWith(SPIN, A_SPINLOCK(lock, 'pthread_spin_trylock', 'lock'))) return EINVAL;
  return compareAndSet(lock + OWNER, 0, selfId) ? 0 : EBUSY;
}

function unlockSlowly(lock: number): number {
  if (enterWith(SPIN, lock)) return EINVAL;
  const owner = atomicLoad(lock + OWNER);
  if (owner !== selfId) reportUndefined(owner === 0 ? 'spin-unlock-unlocked' : 'spin-unlock-not-owner');
  atomicStore(lock + OWNER, 0);
  return 0;
}

export function pthread_spin_unlock(lock: number): number {
  if (sealed(lock, TAG) && swap(HOT.heap, (lock + OWNER) >> 2, HOT.selfId, 0) === HOT.selfId) return 0;
  return unlockSlowly(A_SPINLOCK(lock, 'pthread_spin_unlock', 'lock'));
}
