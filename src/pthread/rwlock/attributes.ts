// pthread_rwlockattr_t: the attributes header, then ATTR_KIND.

import { type AttributesKind, getterAndSetter, initAndDestroy, oneOf, SHARING } from '../core/attributes.js';
import {
  PTHREAD_RWLOCK_PREFER_READER_NP,
  PTHREAD_RWLOCK_PREFER_WRITER_NONRECURSIVE_NP,
  PTHREAD_RWLOCK_PREFER_WRITER_NP,
} from '../core/constants.js';

export const ATTR_KIND = 12;

export const RWLOCKATTR: AttributesKind = { name: 'rwlockattr', tag: 0x54544152 };

export const [pthread_rwlockattr_init, pthread_rwlockattr_destroy] = initAndDestroy(RWLOCKATTR);
export const [pthread_rwlockattr_getpshared, pthread_rwlockattr_setpshared] = getterAndSetter(
  RWLOCKATTR,
  SHARING,
);

export const [pthread_rwlockattr_getkind_np, pthread_rwlockattr_setkind_np] = getterAndSetter(RWLOCKATTR, {
  name: 'kind_np',
  parameter: 'kind',
  offset: ATTR_KIND,
  verdict: oneOf(
    PTHREAD_RWLOCK_PREFER_READER_NP,
    PTHREAD_RWLOCK_PREFER_WRITER_NP,
    PTHREAD_RWLOCK_PREFER_WRITER_NONRECURSIVE_NP,
  ),
});
