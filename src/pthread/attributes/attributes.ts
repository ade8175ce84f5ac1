// pthread_attr_t: the attributes header, then the fields below. A thread runs on its worker's own
// stack, so the stack attributes are checked and kept, and take no memory.

import {
  type AttributesKind,
  checkAttributes,
  destroyAttributes,
  enterWith,
  getAttribute,
  initAttributes,
  oneOf,
  setAttribute,
} from '../core/attributes.js';
import { isMapped, peek, readIn, writeOut } from '../core/cells.js';
import {
  EACCES,
  EINVAL,
  ENOTSUP,
  PTHREAD_CREATE_DETACHED,
  PTHREAD_CREATE_JOINABLE,
  PTHREAD_EXPLICIT_SCHED,
  PTHREAD_INHERIT_SCHED,
  PTHREAD_SCOPE_PROCESS,
  PTHREAD_SCOPE_SYSTEM,
  PTHREAD_STACK_MIN,
  SCHED_FIFO,
  SCHED_OTHER,
  SCHED_RR,
} from '../core/constants.js';
import { checkPriority } from '../core/priority.js';
import { sizeof } from '../core/types.js';

const DETACH_STATE = 8;
const INHERIT_SCHED = 12;
const POLICY = 16;
const PRIORITY = 20;
const SCOPE = 24;
const STACK = 28;
const STACK_SIZE = 32;
const GUARD_SIZE = 36;

const DEFAULT_STACK_SIZE = 2 ** 20;
const DEFAULT_GUARD_SIZE = 4096;
const SIZE_MAX = 2 ** 30;
const STACK_ALIGNMENT = 16;

const ATTR: AttributesKind = { name: 'attr', tag: 0x52545441, size: sizeof.pthread_attr_t };

export interface ThreadAttributes {
  detached: number;
  /** Without it, the thread inherits its creator's. */
  scheduling?: { policy: number; priority: number };
  stack: number;
  stackSize: number;
}

/** Nothing if the object is not usable. */
export function readThreadAttributes(attr: number): ThreadAttributes | undefined {
  if (attr === 0) return { detached: 0, stack: 0, stackSize: DEFAULT_STACK_SIZE };
  if (checkAttributes(ATTR, attr)) return undefined;
  const explicit = peek(attr + INHERIT_SCHED) === PTHREAD_EXPLICIT_SCHED;
  return {
    detached: peek(attr + DETACH_STATE),
    scheduling: explicit ? { policy: peek(attr + POLICY), priority: peek(attr + PRIORITY) } : undefined,
    stack: peek(attr + STACK),
    stackSize: peek(attr + STACK_SIZE),
  };
}

export function pthread_attr_init(attr: number): number {
  return (
    initAttributes(ATTR, attr) ||
    writeOut(attr + STACK_SIZE, DEFAULT_STACK_SIZE) ||
    writeOut(attr + GUARD_SIZE, DEFAULT_GUARD_SIZE)
  );
}

export function pthread_attr_destroy(attr: number): number {
  return destroyAttributes(ATTR, attr);
}

export function pthread_attr_getdetachstate(attr: number, state: number): number {
  return getAttribute(ATTR, attr, DETACH_STATE, state);
}

export function pthread_attr_setdetachstate(attr: number, state: number): number {
  const error = oneOf(state, PTHREAD_CREATE_JOINABLE, PTHREAD_CREATE_DETACHED);
  return setAttribute(ATTR, attr, DETACH_STATE, state, error);
}

export function pthread_attr_getinheritsched(attr: number, inherit: number): number {
  return getAttribute(ATTR, attr, INHERIT_SCHED, inherit);
}

export function pthread_attr_setinheritsched(attr: number, inherit: number): number {
  const error = oneOf(inherit, PTHREAD_INHERIT_SCHED, PTHREAD_EXPLICIT_SCHED);
  return setAttribute(ATTR, attr, INHERIT_SCHED, inherit, error);
}

export function pthread_attr_getschedpolicy(attr: number, policy: number): number {
  return getAttribute(ATTR, attr, POLICY, policy);
}

export function pthread_attr_setschedpolicy(attr: number, policy: number): number {
  return setAttribute(ATTR, attr, POLICY, policy, oneOf(policy, SCHED_OTHER, SCHED_FIFO, SCHED_RR));
}

export function pthread_attr_getschedparam(attr: number, param: number): number {
  return getAttribute(ATTR, attr, PRIORITY, param);
}

export function pthread_attr_setschedparam(attr: number, param: number): number {
  return (
    enterWith(ATTR, attr) ||
    checkPriority(peek(attr + POLICY), readIn(param)) ||
    writeOut(attr + PRIORITY, readIn(param))
  );
}

export function pthread_attr_getscope(attr: number, scope: number): number {
  return getAttribute(ATTR, attr, SCOPE, scope);
}

export function pthread_attr_setscope(attr: number, scope: number): number {
  const error = scope === PTHREAD_SCOPE_PROCESS ? ENOTSUP : oneOf(scope, PTHREAD_SCOPE_SYSTEM);
  return setAttribute(ATTR, attr, SCOPE, scope, error);
}

const checkSize = (size: number, least: number): number => (size >= least && size <= SIZE_MAX ? 0 : EINVAL);

export function pthread_attr_getguardsize(attr: number, size: number): number {
  return getAttribute(ATTR, attr, GUARD_SIZE, size);
}

export function pthread_attr_setguardsize(attr: number, size: number): number {
  return setAttribute(ATTR, attr, GUARD_SIZE, size, checkSize(size, 0));
}

export function pthread_attr_getstacksize(attr: number, size: number): number {
  return getAttribute(ATTR, attr, STACK_SIZE, size);
}

export function pthread_attr_setstacksize(attr: number, size: number): number {
  return setAttribute(ATTR, attr, STACK_SIZE, size, checkSize(size, PTHREAD_STACK_MIN));
}

export function pthread_attr_getstack(attr: number, stack: number, size: number): number {
  return getAttribute(ATTR, attr, STACK, stack) || writeOut(size, peek(attr + STACK_SIZE));
}

function checkStack(stack: number, size: number): number {
  if (stack % STACK_ALIGNMENT !== 0 || size % STACK_ALIGNMENT !== 0) return EINVAL;
  return isMapped(stack, size) ? 0 : EACCES;
}

export function pthread_attr_setstack(attr: number, stack: number, size: number): number {
  return (
    enterWith(ATTR, attr) ||
    checkSize(size, PTHREAD_STACK_MIN) ||
    checkStack(stack, size) ||
    writeOut(attr + STACK, stack) ||
    writeOut(attr + STACK_SIZE, size)
  );
}
