// Named semaphores: a table of names for the whole program, under the kernel lock. Each slot keeps
// one sem_t in shared memory, and each process counts its handles by slot.
// Invariant: a slot is reused only when its name is unlinked and no process has it open.

import { define, INT, optional, TEXT } from '../core/arguments.js';
import {
  EACCES,
  EEXIST,
  EINVAL,
  EMFILE,
  ENAMETOOLONG,
  ENFILE,
  ENOENT,
  ENOMEM,
  ENOSPC,
  NAME_MAX,
  O_CREAT,
  O_EXCL,
  SEM_FAILED,
} from '../core/constants.js';
import { local, process, system, viaErrno } from '../core/context.js';
import { enter } from '../core/entry.js';
import { inKernel } from '../core/kernel.js';
import { isOutOfMemory } from '../core/limits.js';
import { Queue } from '../core/queues.js';
import type { NamedSemaphore } from '../core/system.js';
import { bytesOf, decode, encode } from '../core/text.js';
import { sizeof } from '../core/types.js';
import { reportUndefined } from '../core/undefined.js';
import { threadOf, waitersOn } from '../core/wait-queue.js';
import { allocate, SHARED_ARENA } from '../memory/malloc.js';
import { isPermitted, setPermissions } from './permissions.js';
import { A_SEM, checkSemaphore, formatNamed, isValidValue, slotOf } from './semaphore.js';

const OWNER_READ_WRITE = 0o600;

const isTooLong = (name: string): boolean => encode(name).length > NAME_MAX + 1;
/** As on Linux, the leading slash is optional. */
const keyOf = (name: string): string => name.replace(/^\/+/, '');
const indexOf = (entry: NamedSemaphore): number => system.namedSemaphores.all().indexOf(entry);

function lookUp(name: string): NamedSemaphore | undefined {
  return system.namedSemaphores
    .all()
    .find((entry) => entry.linked && decode(bytesOf(entry.name)) === keyOf(name));
}

function isUnused(entry: NamedSemaphore): boolean {
  return !entry.linked && system.processes.all().every((each) => !each.semaphoreHandles[indexOf(entry)]);
}

/** The new entry, or an error number. */
function create(name: string, mode: number, value: number): NamedSemaphore | number {
  if (!isValidValue(value)) return EINVAL;
  if (isOutOfMemory()) return ENOMEM;
  if (system.namedSemaphores.all().filter((each) => !isUnused(each)).length >= process.semaphores)
    return ENOSPC;
  const entry = system.namedSemaphores.allocate(isUnused);
  if (!entry) return ENFILE;
  entry.address ||= allocate(SHARED_ARENA, sizeof.sem_t);
  if (entry.address === 0) return ENOSPC;
  formatNamed(entry.address, indexOf(entry), value);
  bytesOf(entry.name).set(encode(keyOf(name)));
  setPermissions(entry, mode);
  entry.linked = 1;
  return entry;
}

/** The entry to open, or an error number. */
function resolve(name: string, flags: number, mode: number, value: number): NamedSemaphore | number {
  if (isTooLong(name)) return ENAMETOOLONG;
  if (!/^[^/\0]+$/.test(keyOf(name))) return EINVAL;
  const entry = lookUp(name);
  if (entry && flags & O_CREAT && flags & O_EXCL) return EEXIST;
  if (!entry && !(flags & O_CREAT)) return ENOENT;
  if (entry && !isPermitted(entry)) return EACCES;
  const handles = process.semaphoreHandles;
  const isOpen = entry !== undefined && handles[indexOf(entry)] !== 0;
  if (!isOpen && handles.filter(Boolean).length >= process.openSemaphores) return EMFILE;
  return entry ?? create(name, mode, value);
}

function countHandle(slot: number, change: number): void {
  process.semaphoreHandles[slot] = (process.semaphoreHandles[slot] as number) + change;
}

export const sem_open = define(
  'sem_open',
  { name: TEXT, flags: optional(INT), mode: optional(INT, OWNER_READ_WRITE), value: optional(INT) },
  (name: string, flags: number, mode = OWNER_READ_WRITE, value = 0): number => {
    enter();
    if (flags & O_EXCL && !(flags & O_CREAT)) reportUndefined('sem-open-excl-without-creat');
    return inKernel(() => {
      const entry = resolve(name, flags, mode, value);
      if (typeof entry === 'number') {
        local.errno = entry;
        return SEM_FAILED;
      }
      countHandle(indexOf(entry), 1);
      return entry.address;
    });
  },
);

function close(sem: number): number {
  const slot = slotOf(sem);
  if (slot < 0) {
    reportUndefined('sem-close-unnamed');
    return EINVAL;
  }
  if (waitersOn(Queue.SEMAPHORE, sem).some((waiter) => threadOf(waiter).pid === process.pid)) {
    reportUndefined('sem-close-with-waiters');
  }
  countHandle(slot, -1);
  return 0;
}

export const sem_close = define('sem_close', { sem: A_SEM }, (sem: number): number => {
  enter();
  return viaErrno(checkSemaphore(sem) || inKernel(() => close(sem)));
});

function unlink(name: string): number {
  if (isTooLong(name)) return ENAMETOOLONG;
  const entry = lookUp(name);
  if (!entry) return ENOENT;
  if (!isPermitted(entry)) return EACCES;
  entry.linked = 0;
  return 0;
}

export const sem_unlink = define('sem_unlink', { name: TEXT }, (name: string): number => {
  enter();
  return viaErrno(inKernel(() => unlink(name)));
});
