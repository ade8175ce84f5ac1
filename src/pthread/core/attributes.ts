// The header of every attributes object: TAG and HOME, as in object.ts. Copies are accepted.

import { bytesAt, checkPointer, peek, poke, writeOut } from './cells.js';
import { EINVAL, ENOMEM, PTHREAD_PROCESS_PRIVATE, PTHREAD_PROCESS_SHARED } from './constants.js';
import { enter } from './entry.js';
import { isOutOfMemory } from './limits.js';
import { reportUndefined } from './undefined.js';

const TAG = 0;
const HOME = 4;

export interface AttributesKind {
  name: 'attr' | 'mutexattr' | 'condattr' | 'rwlockattr' | 'barrierattr';
  tag: number;
  size: number;
}

/** Reports any misuse. Returns 0 or EINVAL. */
export function checkAttributes(kind: AttributesKind, attr: number): number {
  checkPointer(attr, kind.size);
  const tag = peek(attr + TAG);
  if (tag === kind.tag) return 0;
  reportUndefined(tag === ~kind.tag ? `${kind.name}-use-destroyed` : `${kind.name}-use-uninitialized`);
  return EINVAL;
}

/** Begins a function whose first argument is an attributes object. */
export function enterWith(kind: AttributesKind, attr: number): number {
  enter();
  return checkAttributes(kind, attr);
}

/** Every attribute starts as 0. */
export function initAttributes(kind: AttributesKind, attr: number): number {
  enter();
  checkPointer(attr, kind.size);
  if (peek(attr + TAG) === kind.tag && peek(attr + HOME) === attr) reportUndefined(`${kind.name}-init-twice`);
  if (isOutOfMemory()) return ENOMEM;
  bytesAt(attr, kind.size).fill(0);
  poke(attr + TAG, kind.tag);
  poke(attr + HOME, attr);
  return 0;
}

export function destroyAttributes(kind: AttributesKind, attr: number): number {
  return enterWith(kind, attr) || writeOut(attr + TAG, ~kind.tag);
}

export function getAttribute(kind: AttributesKind, attr: number, field: number, out: number): number {
  return enterWith(kind, attr) || writeOut(out, peek(attr + field));
}

/** Stores the value unless `error`, the caller's verdict on it, is an error number. */
export function setAttribute(
  kind: AttributesKind,
  attr: number,
  field: number,
  value: number,
  error: number,
): number {
  return enterWith(kind, attr) || error || writeOut(attr + field, value);
}

/** 0, or EINVAL. */
export function oneOf(value: number, ...allowed: number[]): number {
  return allowed.includes(value) ? 0 : EINVAL;
}

export function checkPshared(value: number): number {
  return oneOf(value, PTHREAD_PROCESS_PRIVATE, PTHREAD_PROCESS_SHARED);
}
