// Thread-specific data. A key is generation * PTHREAD_KEYS_MAX + slot, with generations from 1.
// The process's keyIds[slot] is the live key, or its negation once deleted. Each thread keeps its own
// values by key, so a new key in an old slot starts as NULL everywhere.

import { checkPointer, writeOut } from '../core/cells.js';
import {
  EAGAIN,
  EINVAL,
  ENOMEM,
  PTHREAD_DESTRUCTOR_ITERATIONS,
  PTHREAD_KEYS_MAX,
} from '../core/constants.js';
import { local, process } from '../core/context.js';
import { enter } from '../core/entry.js';
import { callPointer, type OptionalRoutine, optionalPointerTo } from '../core/functions.js';
import { inKernel } from '../core/kernel.js';
import { isOutOfMemory } from '../core/limits.js';
import { reportUndefined } from '../core/undefined.js';

const slotOf = (key: number): number => key % PTHREAD_KEYS_MAX;
const isLive = (key: number): boolean => key > 0 && process.keyIds[slotOf(key)] === key;

/** Reports a key that is not live. Returns 0 or EINVAL. */
function checkKey(key: number): number {
  if (isLive(key)) return 0;
  const existed = key >= PTHREAD_KEYS_MAX && key <= Math.abs(process.keyIds[slotOf(key)] ?? 0);
  reportUndefined(existed ? 'key-use-deleted' : 'key-use-uninitialized');
  return EINVAL;
}

export function pthread_key_create(key: number, destructor: OptionalRoutine = null): number {
  enter();
  checkPointer(key);
  const pointer = optionalPointerTo(destructor);
  return inKernel(() => {
    const { keyIds, keyDestructors } = process;
    if (keyIds.filter((id) => id > 0).length >= process.keys) return EAGAIN;
    if (isOutOfMemory()) return ENOMEM;
    const slot = keyIds.findIndex((id) => id <= 0);
    const next = (-(keyIds[slot] as number) || slot) + PTHREAD_KEYS_MAX;
    const id = next < 2 ** 30 ? next : slot + PTHREAD_KEYS_MAX;
    keyDestructors[slot] = pointer;
    keyIds[slot] = id;
    return writeOut(key, id);
  });
}

export function pthread_key_delete(key: number): number {
  enter();
  return inKernel(() => {
    const error = checkKey(key);
    if (error === 0) process.keyIds[slotOf(key)] = -key;
    return error;
  });
}

export function pthread_getspecific(key: number): number {
  enter();
  return checkKey(key) ? 0 : (local.specifics.get(key) ?? 0);
}

export function pthread_setspecific(key: number, value: number): number {
  enter();
  if (checkKey(key)) return EINVAL;
  if (value === 0) local.specifics.delete(key);
  else if (!local.specifics.has(key) && isOutOfMemory()) return ENOMEM;
  else local.specifics.set(key, value | 0);
  return 0;
}

export function runDestructors(): void {
  const { specifics } = local;
  for (let round = 0; round < PTHREAD_DESTRUCTOR_ITERATIONS && specifics.size > 0; round++) {
    for (const key of [...specifics.keys()].sort((a, b) => slotOf(a) - slotOf(b))) {
      const value = specifics.get(key);
      const destructor = inKernel(() => (isLive(key) ? process.keyDestructors[slotOf(key)] : 0));
      if (value === undefined || !destructor) continue;
      specifics.delete(key);
      callPointer(destructor, value);
    }
  }
}
