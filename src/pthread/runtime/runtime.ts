// The supervisor's public face. One supervisor owns every worker, because a worker dies with the
// worker that created it, and a thread must outlive its creator.

import { System } from '../core/system.js';
import { chooseHost, type Host } from './host.js';
import {
  checkBytes,
  DEFAULT_SHARED_BYTES,
  type RuntimeOptions,
  resolveSettings,
  type StartOptions,
} from './options.js';
import { Pool } from './pool.js';
import { type Program, Supervised } from './program.js';

export interface Runtime {
  /** Runs the ES module at this absolute URL. */
  start(url: string | URL, options?: StartOptions): Program;
  /** How many workers there are, and how many were ever started. */
  readonly workers: { alive: number; started: number };
  /** Kills every program and ends the workers. Idle workers do not keep Node alive. */
  close(): Promise<void>;
}

export function createRuntime(options: RuntimeOptions = {}): Runtime {
  return createRuntimeOn(chooseHost(options.createWorker), options);
}

export function createRuntimeOn(
  host: Host,
  { workers = 0, heap, heapBase, sharedBytes }: RuntimeOptions,
): Runtime {
  if (typeof SharedArrayBuffer === 'undefined') {
    throw new Error('threads need SharedArrayBuffer, which a page gets only if it is cross-origin isolated');
  }
  const pool = new Pool(host);
  const running = new Set<Program>();
  let isClosed = false;
  while (pool.size < workers) pool.add();

  return {
    start(url, given) {
      if (isClosed) throw new Error('the runtime is closed');
      const options = { heap, heapBase, sharedBytes, ...given };
      const system = System.create(checkBytes('sharedBytes', options.sharedBytes ?? DEFAULT_SHARED_BYTES));
      const program = new Supervised(pool, system, resolveSettings(url, options));
      running.add(program);
      void program.exited.then(() => running.delete(program));
      return program;
    },
    get workers() {
      return { alive: pool.size, started: pool.started };
    },
    async close() {
      isClosed = true;
      await Promise.all([...running].map((program) => program.kill()));
      await pool.close();
    },
  };
}
