import * as library from '../../../pthread/index.js';

export function cap_read_locks(most: number): void {
  library.setLimits({ readLocks: most });
}

export function cap_robust_mutexes(most: number): void {
  library.setLimits({ robustMutexes: most });
}

/** The reference hands a lock to the waiter that it chose, so the number of processors does not matter. */
export function use_one_processor(): void {}
