// pthread_rwlockattr_t: the attributes header, then the fields below.

import {
  type AttributesKind,
  checkAttributes,
  checkPshared,
  destroyAttributes,
  getAttribute,
  initAttributes,
  oneOf,
  setAttribute,
} from '../core/attributes.js';
import { peek } from '../core/cells.js';
import {
  PTHREAD_RWLOCK_PREFER_READER_NP,
  PTHREAD_RWLOCK_PREFER_WRITER_NONRECURSIVE_NP,
  PTHREAD_RWLOCK_PREFER_WRITER_NP,
} from '../core/constants.js';
import { sizeof } from '../core/types.js';

const PSHARED = 8;
const KIND = 12;

const RWLOCKATTR: AttributesKind = { name: 'rwlockattr', tag: 0x54544152, size: sizeof.pthread_rwlockattr_t };

/** Nothing if the object is not usable. */
export function readRwlockAttributes(attr: number): { pshared: number; kind: number } | undefined {
  if (attr !== 0 && checkAttributes(RWLOCKATTR, attr)) return undefined;
  return { pshared: attr && peek(attr + PSHARED), kind: attr && peek(attr + KIND) };
}

export function pthread_rwlockattr_init(attr: number): number {
  return initAttributes(RWLOCKATTR, attr);
}

export function pthread_rwlockattr_destroy(attr: number): number {
  return destroyAttributes(RWLOCKATTR, attr);
}

export function pthread_rwlockattr_getpshared(attr: number, pshared: number): number {
  return getAttribute(RWLOCKATTR, attr, PSHARED, pshared);
}

export function pthread_rwlockattr_setpshared(attr: number, pshared: number): number {
  return setAttribute(RWLOCKATTR, attr, PSHARED, pshared, checkPshared(pshared));
}

export function pthread_rwlockattr_getkind_np(attr: number, kind: number): number {
  return getAttribute(RWLOCKATTR, attr, KIND, kind);
}

export function pthread_rwlockattr_setkind_np(attr: number, kind: number): number {
  const error = oneOf(
    kind,
    PTHREAD_RWLOCK_PREFER_READER_NP,
    PTHREAD_RWLOCK_PREFER_WRITER_NP,
    PTHREAD_RWLOCK_PREFER_WRITER_NONRECURSIVE_NP,
  );
  return setAttribute(RWLOCKATTR, attr, KIND, kind, error);
}
