// The kernel lock, and parking.
//
// Lock word: 0, or the holder's thread ID, with CONTENDED if a thread may be asleep on it.
// Invariant: a thread is PARKED only while it has nothing to do. Whoever gives it something to do
// makes it RUNNING before releasing the lock. No code of the program runs under the lock.

import { requireThread, self, selfId, system, tellSupervisor, UNWIND } from './context.js';
import * as seam from './seam.js';
import { Attention, LOCK_CELL, STATE_CELL, type Thread, ThreadState } from './system.js';

const CONTENDED = 1 << 30;
/** No thread has an ID this low. */
const SUPERVISOR = 1;

let holding = false;
/** Notified once the lock is free, so that they do not wake only to wait for it. */
const unparked: Thread[] = [];

/** It never sleeps, so it leaves out the last round of the backoff. */
function tryLock(holder: number): boolean {
  const { cells } = system.kernel;
  for (let round = 0; seam.compareExchange(cells, LOCK_CELL, 0, holder) !== 0; round++) {
    if (round >= seam.BACKOFF_ROUNDS - 1) return false;
    seam.backOff(round);
  }
  return true;
}

function sleepForLock(): void {
  const { cells } = system.kernel;
  for (;;) {
    const word = seam.compareExchange(cells, LOCK_CELL, 0, selfId | CONTENDED);
    if (word === 0) return;
    seam.compareExchange(cells, LOCK_CELL, word, word | CONTENDED);
    seam.wait(cells, LOCK_CELL, word | CONTENDED, Infinity);
  }
}

function lock(evenIfDoomed = false): void {
  if (!tryLock(selfId)) sleepForLock();
  holding = true;
  const { attention } = self;
  if (attention & Attention.CONDEMNED) {
    unlock();
    for (;;) seam.wait(self.cells, STATE_CELL, self.state, Infinity);
  }
  if (attention & Attention.DOOMED && !evenIfDoomed) {
    unlock();
    throw UNWIND;
  }
}

function unlock(): void {
  const { cells } = system.kernel;
  holding = false;
  if (seam.exchange(cells, LOCK_CELL, 0) & CONTENDED) seam.notify(cells, LOCK_CELL, 1);
  while (unparked.length > 0) seam.notify((unparked.shift() as Thread).cells, STATE_CELL, 1);
}

/** Runs `action` under the kernel lock. A thread whose process is ending unwinds instead. */
export function inKernel<T>(action: () => T, evenIfDoomed = false): T {
  requireThread();
  lock(evenIfDoomed);
  try {
    return action();
  } finally {
    if (holding) unlock();
  }
}

/** Within inKernel(), lets go of the lock while `action` runs. */
export function outsideKernel<T>(action: () => T): T {
  if (!holding) return action();
  unlock();
  try {
    return action();
  } finally {
    lock();
  }
}

/** The supervisor's way in, which never sleeps. False if the lock is busy. */
export function tryInKernel(action: () => void): boolean {
  if (!tryLock(SUPERVISOR)) return false;
  try {
    action();
  } finally {
    unlock();
  }
  return true;
}

/** Makes up for what a terminated worker left undone: releasing the lock, or notifying after it. */
export function repairAfter(id: number): void {
  const { cells } = system.kernel;
  if ((seam.load(cells, LOCK_CELL) & ~CONTENDED) === id) seam.store(cells, LOCK_CELL, 0);
  seam.notify(cells, LOCK_CELL, Infinity);
  for (const thread of system.threads.all()) seam.notify(thread.cells, STATE_CELL, 1);
}

/** Records that the calling thread has stopped making progress. */
export function announce(state: number): void {
  self.state = state;
  if (system.kernel.watched) {
    system.kernel.watched = 0;
    tellSupervisor({ is: 'stopped' });
  }
}

/** Sleeps without the lock. It may return early, so the caller checks its condition again. */
export function park(milliseconds: number): void {
  self.timeout = milliseconds === Infinity ? 0 : Math.min(Math.ceil(milliseconds), 2 ** 31 - 1);
  self.stoppedAt = seam.monotonicTime();
  announce(ThreadState.PARKED);
  unlock();
  seam.wait(self.cells, STATE_CELL, ThreadState.PARKED, milliseconds);
  lock();
  self.state = ThreadState.RUNNING;
  self.timeStopped += seam.monotonicTime() - self.stoppedAt;
  self.stoppedAt = 0;
}

export function unpark(thread: Thread): void {
  if (thread.state === ThreadState.ENDED) return;
  if (thread.state === ThreadState.PARKED) unparked.push(thread);
  thread.state = ThreadState.RUNNING;
}

/** Makes a thread look up from whatever it is doing in the library. */
export function alert(thread: Thread, flag: number): void {
  thread.attention |= flag;
  unpark(thread);
}
