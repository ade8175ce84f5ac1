import { indexOf, isShared } from '../core/cells.js';
import { wrongType } from '../core/refusals.js';
import { load } from '../core/seam.js';
import { type Process, ProcessState, type System, type Thread, ThreadState } from '../core/system.js';
import { WEXITSTATUS, WIFEXITED, WTERMSIG } from '../fork/process.js';

/** How a process ended: with a code, or by a signal. */
export type Exit = { code: number; signal: null } | { code: null; signal: number };

export interface ThreadSnapshot {
  /** Its pthread_t. */
  id: number;
  pid: number;
  /** `parked` and `spinning` are exact: only another thread, or a timeout, can move it on. */
  state: 'running' | 'parked' | 'spinning' | 'ended';
  /** It is parked in a wait that will time out. */
  timed: boolean;
}

export interface ProcessSnapshot {
  pid: number;
  /** 0 for the first process, and for an orphan. */
  parent: number;
  /** Null while any of its threads remains. */
  exit: Exit | null;
}

/** One moment of a program. Threads and processes that are long gone drop out. */
export interface Snapshot {
  threads: ThreadSnapshot[];
  processes: ProcessSnapshot[];
}

export function exitOf({ state, status }: Process): Exit | null {
  if (state === ProcessState.ALIVE || state === ProcessState.DYING) return null;
  return WIFEXITED(status)
    ? { code: WEXITSTATUS(status), signal: null }
    : { code: null, signal: WTERMSIG(status) };
}

const timeouts = new WeakMap<ThreadSnapshot, number>();

/** The milliseconds that the thread had left when it parked. */
export const timeoutOf = (thread: ThreadSnapshot): number => timeouts.get(thread) ?? Infinity;

type Heaps = ReadonlyMap<number, SharedArrayBuffer>;

function stateOf(thread: Thread, system: System, heaps: Heaps): ThreadSnapshot['state'] {
  if (thread.state === ThreadState.ENDED) return 'ended';
  if (thread.state === ThreadState.PARKED) return 'parked';
  if (thread.state !== ThreadState.SPINNING) return 'running';
  // Nobody tells a spinning thread that its lock is free.
  const cell = thread.spinningOn;
  const cells = isShared(cell) ? system.mappings : new Int32Array(heaps.get(thread.pid) as SharedArrayBuffer);
  return load(cells, indexOf(cell)) === 0 ? 'running' : 'spinning';
}

/** Under the kernel lock. */
export function takeSnapshot(system: System, heaps: Heaps): Snapshot {
  return {
    threads: system.threads.all().map((thread) => {
      const state = stateOf(thread, system, heaps);
      const seen = {
        id: thread.id,
        pid: thread.pid,
        state,
        timed: state === 'parked' && thread.timeout !== 0,
      };
      if (seen.timed) timeouts.set(seen, thread.timeout);
      return seen;
    }),
    processes: system.processes
      .all()
      .map((each) => ({ pid: each.pid, parent: each.parent, exit: exitOf(each) })),
  };
}

/** Whether nothing more will happen unless the supervisor makes it. */
export function isQuiescent(snapshot: Snapshot): boolean {
  if (!Array.isArray(snapshot?.threads)) wrongType(snapshot, 'isQuiescent', 'snapshot', 'a snapshot');
  return snapshot.threads.every(({ state, timed }) => state !== 'running' && !timed);
}
