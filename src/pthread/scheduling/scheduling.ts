import { CELL, define, INT } from '../core/arguments.js';
import { peek, writeOut } from '../core/cells.js';
import { EINVAL, EPERM, SCHED_OTHER } from '../core/constants.js';
import { process, viaErrno } from '../core/context.js';
import { enter, enterSafe } from '../core/entry.js';
import {
  checkPriority,
  effectivePriority,
  isRealTime,
  PRIORITY_MAX,
  PRIORITY_MIN,
} from '../core/priority.js';
import { yieldProcessor } from '../core/seam.js';
import type { Thread } from '../core/system.js';
import { withThread } from '../core/thread-ids.js';

function setScheduling(thread: Thread, policy: number, priority: number): number {
  if (checkPriority(policy, priority)) return EINVAL;
  const gains = priority > thread.priority || (isRealTime(policy) && policy !== thread.policy);
  if (gains && !process.privileged) return EPERM;
  thread.policy = policy;
  thread.priority = priority;
  return 0;
}

export const pthread_setschedparam = define(
  'pthread_setschedparam',
  { thread: INT, policy: INT, param: CELL },
  (thread: number, policy: number, param: number): number => {
    enter();
    return withThread(thread, (target) => setScheduling(target, policy, peek(param)));
  },
);

export const pthread_setschedprio = define(
  'pthread_setschedprio',
  { thread: INT, priority: INT },
  (thread: number, priority: number): number => {
    enter();
    return withThread(thread, (target) => setScheduling(target, target.policy, priority));
  },
);

export const pthread_getschedparam = define(
  'pthread_getschedparam',
  { thread: INT, policy: CELL, param: CELL },
  (thread: number, policy: number, param: number): number => {
    enter();
    return withThread(
      thread,
      (target) => writeOut(policy, target.policy) || writeOut(param, target.priority),
    );
  },
);

/** Stores the priority that a thread has with inheritance and ceilings, which POSIX gives no way to ask. */
export const pthread_geteffectiveprio_np = define(
  'pthread_geteffectiveprio_np',
  { thread: INT, priority: CELL },
  (thread: number, priority: number): number => {
    enter();
    return withThread(thread, (target) => writeOut(priority, effectivePriority(target)));
  },
);

function priorityBound(policy: number, realTimeBound: number): number {
  enter();
  if (isRealTime(policy)) return realTimeBound;
  return policy === SCHED_OTHER ? 0 : viaErrno(EINVAL);
}

export const sched_get_priority_min = define(
  'sched_get_priority_min',
  { policy: INT },
  (policy: number): number => priorityBound(policy, PRIORITY_MIN),
);

export const sched_get_priority_max = define(
  'sched_get_priority_max',
  { policy: INT },
  (policy: number): number => priorityBound(policy, PRIORITY_MAX),
);

export function sched_yield(): number {
  enterSafe();
  yieldProcessor();
  return 0;
}
