import type { Assignment, Envelope } from '../core/messages.js';
import { holdOutputBehindOwn, outputCells, releaseOutputOf } from './output.js';

/** What the supervisor needs from a worker. */
export interface HostWorker {
  send(assignment: Assignment): void;
  /** Whether the worker keeps a Node process alive. */
  setBusy(busy: boolean): void;
  /** Resolves once the worker can run no more code. */
  terminate(isIdle?: boolean): Promise<unknown>;
}

export interface WorkerEvents {
  message(envelope: Envelope): void;
  /** The worker failed to load, crashed or quit. */
  died(error: unknown): void;
}

/** As much of a browser's Worker as the runtime uses, so that the package's types do not need the DOM's. */
export interface WebWorker {
  postMessage(message: unknown): void;
  addEventListener(type: 'message' | 'error', listener: (event: object) => void): void;
  terminate(): unknown;
}

/** Starts a worker that calls serveThreads(). */
export type Host = (events: WorkerEvents) => HostWorker;

/**
 * Node's worker_threads, without an import that a bundler for browsers would have to resolve.
 * @internal so that the package's types do not need Node's.
 */
export function nodeThreads(): typeof import('node:worker_threads') | undefined {
  return globalThis.process?.getBuiltinModule?.('node:worker_threads');
}

// Not a literal in `new URL()`, which a bundler would take for an asset.
const workerUrl = (file = './worker.js'): URL => new URL(file, import.meta.url);

function nodeHost({ Worker }: typeof import('node:worker_threads'), script?: string): Host {
  return (events) => {
    // A worker that runs a file refuses the flags of `node -e`.
    const usesInputType = globalThis.process.execArgv.some((flag) => flag.startsWith('--input-type'));
    const worker = new Worker(script ?? workerUrl(), {
      ...(script !== undefined && { eval: true, resourceLimits: { maxYoungGenerationSizeMb: 3 } }),
      workerData: outputCells(),
      ...(usesInputType && { execArgv: [] }),
    });
    const { threadId } = worker;
    let failure: unknown;
    worker.on('message', events.message);
    worker.on('error', (error) => {
      failure = error;
    });
    worker.on('exit', (code) => {
      releaseOutputOf(threadId);
      events.died(failure ?? new Error(`a worker exited with code ${code}`));
    });
    return {
      send: (assignment) => {
        holdOutputBehindOwn();
        worker.postMessage(assignment);
      },
      setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
      terminate: () => worker.terminate(),
    };
  };
}

/** A browser does not say when a worker has stopped, and Chromium lets a busy one run on for 2 seconds. */
const BROWSER_TERMINATION_MILLISECONDS = 2500;

function browserHost(createWorker: () => WebWorker): Host {
  return (events) => {
    const worker = createWorker();
    worker.addEventListener('message', (event) => events.message((event as MessageEvent).data));
    worker.addEventListener('error', (event) => {
      worker.terminate();
      events.died(new Error((event as ErrorEvent).message || 'a worker failed to load'));
    });
    return {
      send: (assignment) => worker.postMessage(assignment),
      setBusy: () => {},
      terminate: async (isIdle) => {
        worker.terminate();
        if (!isIdle) await new Promise((resolve) => setTimeout(resolve, BROWSER_TERMINATION_MILLISECONDS));
      },
    };
  };
}

/** In Node, a worker runs `script` in place of worker.ts if there is one, and dozens of those must fit in memory. */
export function chooseHost(createWorker?: () => WebWorker, script?: string): Host {
  if (createWorker) return browserHost(createWorker);
  const threads = nodeThreads();
  return threads ? nodeHost(threads, script) : browserHost(() => new Worker(workerUrl(), { type: 'module' }));
}
