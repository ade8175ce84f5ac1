import { deepEqual, equal, notEqual, throws } from 'node:assert/strict';
import * as c from '../../../lib/pthread/index.js';
import { waitWhile } from '../../../lib/pthread/internal.js';
import { fetchOut, join, make, newMutex, spawn, waitStatus } from './helpers.mjs';

export const routines = [(value) => value + 1, (value) => value + 2];
export const useTable = () => join(spawn(routines[1], 40));
export const asynchronous = async () => 0;

export function addToCell(address) {
  c.fetchAdd(address, 1);
}

export function useSuppliedHeap(address) {
  c.memset(c.malloc(64), 0xff, 64);
  waitStatus(c.fork(addToCell, address));
  join(spawn(addToCell, address));
}

export function destroyLocked() {
  const mutex = newMutex();
  c.pthread_mutex_lock(mutex);
  return c.pthread_mutex_destroy(mutex);
}

export function handleInThread() {
  const seen = [];
  c.onUndefinedBehavior((error) => seen.push(error.behavior));
  const zeroed = make('pthread_mutex_t');
  deepEqual([c.pthread_mutex_lock(zeroed), c.pthread_mutex_trylock(zeroed)], [0, c.EBUSY]);
  deepEqual(seen, ['mutex-use-uninitialized']);
  c.onUndefinedBehavior(undefined);
  throws(destroyLocked, c.UndefinedBehaviorError);
}

export function misuse() {
  throws(() => spawn(function hidden() {}), /cannot find function hidden: export it/);
  throws(() => c.pthread_mutex_lock(c.NULL), /NULL is not the address/);
  throws(() => c.pthread_mutex_lock(newMutex() + 1), /not a multiple of 4/);
  throws(() => c.load(2 ** 29), /is not the address/);
  throws(() => c.malloc(-1), /not a size/);
  const block = c.malloc(8);
  c.free(block);
  throws(() => c.free(block), /not allocated/);
}

export function reuseFreedMemory() {
  const blocks = [];
  for (let block = c.malloc(100); block !== c.NULL; block = c.malloc(100)) blocks.push(block);
  for (const parity of [0, 1])
    for (const block of blocks.filter((_, index) => index % 2 === parity)) c.free(block);
  notEqual(c.malloc(100 * blocks.length), c.NULL);
}

export const failIfCalled = () => c.abort();

export function spawnFresh() {
  c.pthread_atfork(failIfCalled, failIfCalled, failIfCalled);
  const child = fetchOut((pid) => c.posix_spawn(pid, routines[0], 6));
  equal(c.WEXITSTATUS(waitStatus(child)), 7);
}

export function followSteps() {
  const cells = c.programData();
  for (let step = 0; step < 200; step++) {
    waitWhile(cells, 0, step);
    Atomics.store(cells, 1, step + 1);
  }
}

export const returnData = () => c.programData();
export const joinReturner = () => (join(spawn(returnData)) === c.PTHREAD_CANCELED ? 0 : 1);
export const startAnother = () => void c.createRuntime().start(import.meta.url);
