import { type Check, define, OBJECT } from './arguments.js';
import { PTHREAD_KEYS_MAX, PTHREAD_THREADS_MAX, SEM_NSEMS_MAX, SEM_VALUE_MAX } from './constants.js';
import { process } from './context.js';
import { enterSafe } from './entry.js';
import { inKernel } from './kernel.js';
import { show } from './refusals.js';
import {
  FORK_HANDLERS_MAX,
  NAMED_SEMAPHORE_SLOTS,
  PROCESS_SLOTS,
  type Process,
  TRACKED_MUTEXES_MAX,
} from './system.js';

/** What a process may use. A child starts with its parent's. */
export interface Limits {
  /** Threads whose lifetime has not ended, the first included. */
  threads: number;
  keys: number;
  /** Bytes from malloc(). Once they are used up, every call that may need memory fails too. */
  heapBytes: number;
  /** Calls of pthread_atfork(). */
  forkHandlers: number;
  /** Processes in the program, unreaped ones included. */
  processes: number;
  /** The lock count of a recursive mutex. */
  recursion: number;
  /** Read locks on one read-write lock. */
  readLocks: number;
  /** Robust mutexes held by one thread. */
  robustMutexes: number;
  semaphoreValue: number;
  /** Unnamed semaphores of the process; also, named ones in the program. */
  semaphores: number;
  /** Named semaphores that the process has open. */
  openSemaphores: number;
  /** Mutexes, spin locks, condition variables, read-write locks and barriers made by an init call. */
  objects: number;
  /** May use real-time policies and priority ceilings, and ignore the modes of named semaphores. */
  privileged: boolean;
  /** If false, pthread_create() fails with EBUSY, as on IBM i. */
  threadCapable: boolean;
  /** If false, a robust mutex must be process-shared, as the standard lets a system demand. */
  privateRobustMutexes: boolean;
}

/** Each number is also the highest that can be set. */
export const DEFAULT_LIMITS: Readonly<Limits> = Object.freeze({
  threads: PTHREAD_THREADS_MAX,
  keys: PTHREAD_KEYS_MAX,
  heapBytes: 2 ** 30,
  forkHandlers: FORK_HANDLERS_MAX,
  processes: PROCESS_SLOTS,
  recursion: 2 ** 31 - 1,
  readLocks: 2 ** 24,
  robustMutexes: TRACKED_MUTEXES_MAX,
  semaphoreValue: SEM_VALUE_MAX,
  semaphores: SEM_NSEMS_MAX,
  openSemaphores: NAMED_SEMAPHORE_SLOTS,
  objects: 2 ** 31 - 1,
  privileged: true,
  threadCapable: true,
  privateRobustMutexes: true,
});

const NAMES = Object.keys(DEFAULT_LIMITS) as (keyof Limits)[];

export const LIMITS: Check<Partial<Limits>> = (given, call, argument) => {
  const limits = { ...OBJECT(given, call, argument) };
  const where = `${call}(), ${argument}:`;
  for (const [name, value] of Object.entries(limits)) {
    if (!Object.hasOwn(DEFAULT_LIMITS, name)) {
      throw new TypeError(`${where} there is no limit "${name}"; the limits are ${NAMES.join(', ')}`);
    }
    const most = DEFAULT_LIMITS[name as keyof Limits];
    if (typeof most === 'boolean') {
      if (typeof value !== 'boolean') throw new TypeError(`${where} limit "${name}" must be true or false`);
    } else if (typeof value !== 'number' || !Number.isInteger(value) || value < 0 || value > most) {
      throw new RangeError(
        `${where} limit "${name}" must be an integer from 0 to ${most}, not ${show(value)}`,
      );
    }
  }
  return limits;
};

export function applyLimits(target: Process, limits: Partial<Record<keyof Limits, number | boolean>>): void {
  for (const name of NAMES) target[name] = Number(limits[name] ?? target[name]);
}

/** Changes some limits of the calling process. What is in use already stays. */
export const setLimits = define('setLimits', { limits: LIMITS }, (limits: Partial<Limits>): void => {
  enterSafe();
  inKernel(() => applyLimits(process, limits));
});

export function isOutOfMemory(): boolean {
  return process.heapUsed >= process.heapBytes;
}
