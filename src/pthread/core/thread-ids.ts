// A pthread_t names a record in the thread table (system.ts), and holds a serial number, so that the ID
// of an old thread is not taken for a new one's.

import { ESRCH } from './constants.js';
import { process, system } from './context.js';
import { inKernel } from './kernel.js';
import type { Thread } from './system.js';
import { reportUndefined } from './undefined.js';

/** A thread of this process whose lifetime has not ended. Under the kernel lock. */
export function findThread(id: number): Thread | undefined {
  const thread = system.thread(id);
  return thread?.pid === process.pid && !thread.reclaimed ? thread : undefined;
}

/** Acts on a thread under the kernel lock, or reports its ID and returns ESRCH. */
export function withThread(id: number, action: (thread: Thread) => number): number {
  return inKernel(() => {
    const thread = findThread(id);
    if (thread) return action(thread);
    reportUndefined('thread-id-after-lifetime');
    return ESRCH;
  });
}
