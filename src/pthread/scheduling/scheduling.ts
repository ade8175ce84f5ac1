import { readIn, writeOut } from '../core/cells.js';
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

export function pthread_setschedparam(thread: number, policy: number, param: number): number {
  enter();
  return withThread(thread, (target) => setScheduling(target, policy, readIn(param)));
}

export function pthread_setschedprio(thread: number, priority: number): number {
  enter();
  return withThread(thread, (target) => setScheduling(target, target.policy, priority));
}

export function pthread_getschedparam(thread: number, policy: number, param: number): number {
  enter();
  return withThread(thread, (target) => writeOut(policy, target.policy) || writeOut(param, target.priority));
}

/** Stores the priority that a thread has with inheritance and ceilings, which POSIX gives no way to ask. */
export function pthread_geteffectiveprio_np(thread: number, priority: number): number {
  enter();
  return withThread(thread, (target) => writeOut(priority, effectivePriority(target)));
}

function priorityBound(policy: number, realTimeBound: number): number {
  enter();
  if (isRealTime(policy)) return realTimeBound;
  return policy === SCHED_OTHER ? 0 : viaErrno(EINVAL);
}

export function sched_get_priority_min(policy: number): number {
  return priorityBound(policy, PRIORITY_MIN);
}

export function sched_get_priority_max(policy: number): number {
  return priorityBound(policy, PRIORITY_MAX);
}

export function sched_yield(): number {
  enterSafe();
  yieldProcessor();
  return 0;
}
