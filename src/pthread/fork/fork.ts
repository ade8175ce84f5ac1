// Starting processes. JavaScript cannot return twice, so each call takes the child's routine; when
// that returns, the child calls _exit() with its result.
//
// A forked child gets a copy of the heap and of the process's record, and one thread with a new ID.

import { CELL, define, OPTIONAL_VALUE, orNull } from '../core/arguments.js';
import { poke } from '../core/cells.js';
import { EAGAIN, ENOMEM, SIG_IGN } from '../core/constants.js';
import { heap, local, process, self, system, tellSupervisor, viaErrno } from '../core/context.js';
import { enter, enterSafe } from '../core/entry.js';
import {
  callPointer,
  OPTIONAL_ROUTINE,
  type OptionalRoutine,
  pointerTo,
  ROUTINE,
  type Routine,
} from '../core/functions.js';
import { inKernel } from '../core/kernel.js';
import { applyLimits, isOutOfMemory } from '../core/limits.js';
import type { Inheritance } from '../core/messages.js';
import { ProcessState } from '../core/system.js';
import { inheritFrom, newProcess } from '../core/tasks.js';
import { restrict } from '../core/undefined.js';
import { topOf } from '../memory/malloc.js';
import { adoptForksafeMutexes, lockForksafeMutexes, unlockForksafeMutexes } from '../vendor/qnx.js';

export const pthread_atfork = define(
  'pthread_atfork',
  { prepare: OPTIONAL_ROUTINE, parent: OPTIONAL_ROUTINE, child: OPTIONAL_ROUTINE },
  (prepare: OptionalRoutine, parent: OptionalRoutine, child: OptionalRoutine): number => {
    enter();
    const pointers = [prepare, parent, child].map(pointerTo) as [number, number, number];
    return inKernel(() => {
      const index = process.forkHandlerCount;
      if (index >= process.forkHandlers || isOutOfMemory()) return ENOMEM;
      [process.prepareHandlers[index], process.parentHandlers[index], process.childHandlers[index]] =
        pointers;
      process.forkHandlerCount = index + 1;
      return 0;
    });
  },
);

/** Starts a copy of this process, or without an inheritance a fresh one. Returns its ID, or -error. */
function startProcess(routine: number, argument: number, inheritance?: Inheritance): number {
  const existing = system.processes.all().filter((each) => each.state !== ProcessState.REAPED);
  if (existing.length >= process.processes) return -EAGAIN;
  if (isOutOfMemory()) return -ENOMEM;
  const memory = new SharedArrayBuffer(heap.byteLength);
  const created = newProcess(process.pid, inheritance && process);
  if (!created) return -EAGAIN;
  const [child, thread] = created;
  inheritFrom(self, thread);
  if (inheritance) {
    new Int32Array(memory).set(heap.subarray(0, topOf(process.heapBase) / 4));
  } else {
    applyLimits(child, process);
    for (const field of ['heapBase', 'user', 'group', 'umask'] as const) child[field] = process[field];
    child.signalHandlers.set(process.signalHandlers.map((handler) => (handler === SIG_IGN ? handler : 0)));
  }
  const launch = { thread: thread.id, pid: child.pid, routine, argument };
  tellSupervisor({ is: 'launch', launch: { ...launch, process: { heap: memory, inheritance } } });
  return child.pid;
}

function copyProcess(routine: number, argument: number, runsHandlers: boolean, handlerCount = 0): number {
  return inKernel(() => {
    const { cancelState, cancelType, specifics, restriction } = local;
    const multithreaded = system.liveThreads(process.pid).length > 1 || restriction !== undefined;
    const inheritance = { runsHandlers, handlerCount, multithreaded, cancelState, cancelType, specifics };
    return startProcess(routine, argument, inheritance);
  });
}

export const fork = define(
  'fork',
  { routine: ROUTINE, argument: OPTIONAL_VALUE },
  (routine: Routine, argument = 0): number => {
    enter();
    const pointer = pointerTo(routine);
    // A handler that is registered during this fork takes no part in it.
    const count = inKernel(() => process.forkHandlerCount);
    for (let index = count - 1; index >= 0; index--) callPointer(process.prepareHandlers[index]);
    const locked = lockForksafeMutexes();
    const pid = copyProcess(pointer, argument, true, count);
    unlockForksafeMutexes(locked);
    for (let index = 0; index < count; index++) callPointer(process.parentHandlers[index]);
    return pid < 0 ? viaErrno(-pid) : pid;
  },
);

export const _Fork = define(
  '_Fork',
  { routine: ROUTINE, argument: OPTIONAL_VALUE },
  (routine: Routine, argument = 0): number => {
    enterSafe();
    const pid = copyProcess(pointerTo(routine), argument, false);
    return pid < 0 ? viaErrno(-pid) : pid;
  },
);

/** The child's half of a fork, before its routine. */
export function resumeAfterFork(inheritance: Inheritance): void {
  const { runsHandlers, handlerCount, multithreaded, ...threadState } = inheritance;
  Object.assign(local, threadState);
  if (runsHandlers) adoptForksafeMutexes();
  if (multithreaded) restrict('atfork-child-unsafe-call');
  for (let index = 0; index < handlerCount; index++) callPointer(process.childHandlers[index]);
  if (multithreaded) restrict('fork-child-unsafe-call');
}

/** Runs `main` in a fresh process, with an empty heap and no fork handlers. Returns an error number. */
export const posix_spawn = define(
  'posix_spawn',
  { pid: orNull(CELL), main: ROUTINE, argument: OPTIONAL_VALUE },
  (pid: number, main: Routine, argument = 0): number => {
    enter();
    const pointer = pointerTo(main);
    const child = inKernel(() => startProcess(pointer, argument));
    if (child < 0) return -child;
    if (pid !== 0) poke(pid, child);
    return 0;
  },
);
