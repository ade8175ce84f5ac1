// The calls for thread-specific data. core/keys.ts has the form of a key, and runs the destructors.

import { CELL, define, INT, VALUE } from '../core/arguments.js';
import { writeOut } from '../core/cells.js';
import { EAGAIN, EINVAL, ENOMEM, PTHREAD_KEYS_MAX } from '../core/constants.js';
import { local, process } from '../core/context.js';
import { enter } from '../core/entry.js';
import { OPTIONAL_ROUTINE, type OptionalRoutine, pointerTo } from '../core/functions.js';
import { inKernel } from '../core/kernel.js';
import { isLiveKey, slotOfKey } from '../core/keys.js';
import { isOutOfMemory } from '../core/limits.js';
import { reportUndefined } from '../core/undefined.js';

/** Reports a key that is not live. Returns 0 or EINVAL. */
function checkKey(key: number): number {
  if (isLiveKey(key)) return 0;
  const existed = key >= PTHREAD_KEYS_MAX && key <= Math.abs(process.keyIds[slotOfKey(key)] ?? 0);
  reportUndefined(existed ? 'key-use-deleted' : 'key-use-uninitialized');
  return EINVAL;
}

export const pthread_key_create = define(
  'pthread_key_create',
  { key: CELL, destructor: OPTIONAL_ROUTINE },
  (key: number, destructor: OptionalRoutine = null): number => {
    enter();
    const pointer = pointerTo(destructor);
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
  },
);

export const pthread_key_delete = define('pthread_key_delete', { key: INT }, (key: number): number => {
  enter();
  return inKernel(() => {
    const error = checkKey(key);
    if (error === 0) process.keyIds[slotOfKey(key)] = -key;
    return error;
  });
});

export function pthread_getspecific(key: number): number {
  enter();
  return checkKey(INT(key, 'pthread_getspecific', 'key')) ? 0 : (local.specifics.get(key) ?? 0);
}

export const pthread_setspecific = define(
  'pthread_setspecific',
  { key: INT, value: VALUE },
  (key: number, value: number): number => {
    enter();
    if (checkKey(key)) return EINVAL;
    if (value === 0) local.specifics.delete(key);
    else if (!local.specifics.has(key) && isOutOfMemory()) return ENOMEM;
    else local.specifics.set(key, value);
    return 0;
  },
);
