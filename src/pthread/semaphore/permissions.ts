// Who may use a named semaphore. A process has effective IDs only, and starts as user 0 with an empty mask.

import { define, INT } from '../core/arguments.js';
import { EPERM } from '../core/constants.js';
import { process, viaErrno } from '../core/context.js';
import { enter, enterSafe } from '../core/entry.js';
import { inKernel } from '../core/kernel.js';
import type { NamedSemaphore } from '../core/system.js';

const PERMISSION_BITS = 0o777;
const READ_WRITE = 0o6;

export function setPermissions(entry: NamedSemaphore, mode: number): void {
  entry.user = process.user;
  entry.group = process.group;
  entry.mode = mode & ~process.umask;
}

export function isPermitted({ user, group, mode }: NamedSemaphore): boolean {
  if (process.privileged && process.user === 0) return true;
  const shift = user === process.user ? 6 : group === process.group ? 3 : 0;
  return ((mode >> shift) & READ_WRITE) === READ_WRITE;
}

export const umask = define('umask', { mask: INT }, (mask: number): number => {
  enterSafe();
  return inKernel(() => {
    const previous = process.umask;
    process.umask = mask & PERMISSION_BITS;
    return previous;
  });
});

function setId(which: 'user' | 'group', id: number): number {
  enter();
  if (!process.privileged && process[which] !== (id | 0)) return viaErrno(EPERM);
  inKernel(() => {
    process[which] = id;
  });
  return 0;
}

export const seteuid = define('seteuid', { user: INT }, (user: number): number => setId('user', user));
export const setegid = define('setegid', { group: INT }, (group: number): number => setId('group', group));
