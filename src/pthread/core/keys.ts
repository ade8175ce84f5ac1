// Thread-specific data. A key is generation * PTHREAD_KEYS_MAX + slot, with generations from 1.
// The process's keyIds[slot] is the live key, or its negation once deleted. Each thread keeps its own
// values by key, so a new key in an old slot starts as NULL everywhere.

import { PTHREAD_DESTRUCTOR_ITERATIONS, PTHREAD_KEYS_MAX } from './constants.js';
import { local, process } from './context.js';
import { callPointer } from './functions.js';
import { inKernel } from './kernel.js';

export const slotOfKey = (key: number): number => key % PTHREAD_KEYS_MAX;
export const isLiveKey = (key: number): boolean => key > 0 && process.keyIds[slotOfKey(key)] === key;

export function runDestructors(): void {
  const { specifics } = local;
  for (let round = 0; round < PTHREAD_DESTRUCTOR_ITERATIONS && specifics.size > 0; round++) {
    for (const key of [...specifics.keys()].sort((a, b) => slotOfKey(a) - slotOfKey(b))) {
      const value = specifics.get(key);
      const destructor = inKernel(() => (isLiveKey(key) ? process.keyDestructors[slotOfKey(key)] : 0));
      if (value === undefined || !destructor) continue;
      specifics.delete(key);
      callPointer(destructor, value);
    }
  }
}
