// pthread_mutexattr_t: the attributes header, then the fields below.

import {
  type AttributesKind,
  checkAttributes,
  checkPshared,
  destroyAttributes,
  enterWith,
  getAttribute,
  initAttributes,
  oneOf,
  setAttribute,
} from '../core/attributes.js';
import { bytesAt, peek, writeOut } from '../core/cells.js';
import {
  EINVAL,
  EPERM,
  PTHREAD_MUTEX_DEFAULT,
  PTHREAD_MUTEX_ERRORCHECK,
  PTHREAD_MUTEX_NONRECURSIVE_NP,
  PTHREAD_MUTEX_NORMAL,
  PTHREAD_MUTEX_RECURSIVE,
  PTHREAD_MUTEX_RECURSIVE_NP,
  PTHREAD_MUTEX_ROBUST,
  PTHREAD_MUTEX_STALLED,
  PTHREAD_PRIO_INHERIT,
  PTHREAD_PRIO_NONE,
  PTHREAD_PRIO_PROTECT,
  SCHED_FIFO,
} from '../core/constants.js';
import { process } from '../core/context.js';
import { checkPriority, PRIORITY_MIN } from '../core/priority.js';
import { NAME_BYTES } from '../core/system.js';
import { encode } from '../core/text.js';
import { sizeof } from '../core/types.js';

const TYPE = 8;
const PSHARED = 12;
const ROBUST = 16;
const PROTOCOL = 20;
const CEILING = 24;
const NAME = 28;

/** IBM i names every mutex. */
const DEFAULT_NAME = 'QP0WMTX UNNAMED';

const MUTEXATTR: AttributesKind = { name: 'mutexattr', tag: 0x5454414d, size: sizeof.pthread_mutexattr_t };

export interface MutexAttributes {
  type: number;
  pshared: number;
  robust: number;
  protocol: number;
  ceiling: number;
  name: Uint8Array;
}

/** Nothing if the object is not usable. */
export function readMutexAttributes(attr: number): MutexAttributes | undefined {
  if (attr !== 0 && checkAttributes(MUTEXATTR, attr)) return undefined;
  const field = (offset: number): number => attr && peek(attr + offset);
  return {
    type: field(TYPE),
    pshared: field(PSHARED),
    robust: field(ROBUST),
    protocol: field(PROTOCOL),
    ceiling: field(CEILING),
    name: attr === 0 ? encode(DEFAULT_NAME) : bytesAt(attr + NAME, NAME_BYTES),
  };
}

function writeName(attr: number, name: string): number {
  const bytes = encode(name).subarray(0, NAME_BYTES - 1);
  bytesAt(attr + NAME, NAME_BYTES)
    .fill(0)
    .set(bytes);
  return 0;
}

export function pthread_mutexattr_init(attr: number): number {
  return (
    initAttributes(MUTEXATTR, attr) || writeOut(attr + CEILING, PRIORITY_MIN) || writeName(attr, DEFAULT_NAME)
  );
}

export function pthread_mutexattr_destroy(attr: number): number {
  return destroyAttributes(MUTEXATTR, attr);
}

export function pthread_mutexattr_gettype(attr: number, type: number): number {
  return getAttribute(MUTEXATTR, attr, TYPE, type);
}

export function pthread_mutexattr_settype(attr: number, type: number): number {
  const types = [
    PTHREAD_MUTEX_DEFAULT,
    PTHREAD_MUTEX_NORMAL,
    PTHREAD_MUTEX_ERRORCHECK,
    PTHREAD_MUTEX_RECURSIVE,
  ];
  return setAttribute(MUTEXATTR, attr, TYPE, type, oneOf(type, ...types));
}

export function pthread_mutexattr_getpshared(attr: number, pshared: number): number {
  return getAttribute(MUTEXATTR, attr, PSHARED, pshared);
}

export function pthread_mutexattr_setpshared(attr: number, pshared: number): number {
  return setAttribute(MUTEXATTR, attr, PSHARED, pshared, checkPshared(pshared));
}

export function pthread_mutexattr_getrobust(attr: number, robust: number): number {
  return getAttribute(MUTEXATTR, attr, ROBUST, robust);
}

export function pthread_mutexattr_setrobust(attr: number, robust: number): number {
  const error = oneOf(robust, PTHREAD_MUTEX_STALLED, PTHREAD_MUTEX_ROBUST);
  return setAttribute(MUTEXATTR, attr, ROBUST, robust, error);
}

export function pthread_mutexattr_getprotocol(attr: number, protocol: number): number {
  return getAttribute(MUTEXATTR, attr, PROTOCOL, protocol);
}

export function pthread_mutexattr_setprotocol(attr: number, protocol: number): number {
  return (
    enterWith(MUTEXATTR, attr) ||
    oneOf(protocol, PTHREAD_PRIO_NONE, PTHREAD_PRIO_INHERIT, PTHREAD_PRIO_PROTECT) ||
    (protocol === PTHREAD_PRIO_PROTECT && !process.privileged ? EPERM : writeOut(attr + PROTOCOL, protocol))
  );
}

export function pthread_mutexattr_getprioceiling(attr: number, ceiling: number): number {
  return getAttribute(MUTEXATTR, attr, CEILING, ceiling);
}

export function pthread_mutexattr_setprioceiling(attr: number, ceiling: number): number {
  return (
    enterWith(MUTEXATTR, attr) ||
    checkPriority(SCHED_FIFO, ceiling) ||
    (process.privileged ? writeOut(attr + CEILING, ceiling) : EPERM)
  );
}

/** IBM i. A name is cut to 15 bytes, and NULL brings back the default. */
export function pthread_mutexattr_setname_np(attr: number, name: string | null | 0): number {
  return enterWith(MUTEXATTR, attr) || writeName(attr, name === null || name === 0 ? DEFAULT_NAME : name);
}

/** IBM i. The buffer has 16 bytes. */
export function pthread_mutexattr_getname_np(attr: number, name: number): number {
  if (enterWith(MUTEXATTR, attr)) return EINVAL;
  bytesAt(name, NAME_BYTES).set(bytesAt(attr + NAME, NAME_BYTES));
  return 0;
}

/** IBM i, whose non-recursive mutex fails with EDEADLK when it is locked again. */
export function pthread_mutexattr_setkind_np(attr: number, kind: number): number {
  const type = kind === PTHREAD_MUTEX_RECURSIVE_NP ? PTHREAD_MUTEX_RECURSIVE : PTHREAD_MUTEX_ERRORCHECK;
  const error = oneOf(kind, PTHREAD_MUTEX_NONRECURSIVE_NP, PTHREAD_MUTEX_RECURSIVE_NP);
  return setAttribute(MUTEXATTR, attr, TYPE, type, error);
}

/** IBM i. */
export function pthread_mutexattr_getkind_np(attr: number, kind: number): number {
  if (enterWith(MUTEXATTR, attr)) return EINVAL;
  const isRecursive = peek(attr + TYPE) === PTHREAD_MUTEX_RECURSIVE;
  return writeOut(kind, isRecursive ? PTHREAD_MUTEX_RECURSIVE_NP : PTHREAD_MUTEX_NONRECURSIVE_NP);
}
