// The options of a runtime and of a program, their checks and their defaults.

import { SHARED_BASE } from '../core/cells.js';
import { checkLimits, type Limits } from '../core/limits.js';
import type { UndefinedBehaviorError } from '../core/undefined-ids.js';
import { ALIGNMENT } from '../memory/malloc.js';

export interface MemoryOptions {
  /** The first process's memory, or its size in bytes: 4 MiB unless given. Addresses are offsets into it. */
  heap?: SharedArrayBuffer | WebAssembly.Memory | number;
  /** malloc() leaves the addresses below this one alone. */
  heapBase?: number;
  /** Room for mallocShared() and named semaphores: 256 KiB unless given. */
  sharedBytes?: number;
}

/** The memory options are defaults for every program. */
export interface RuntimeOptions extends MemoryOptions {
  /** How many workers to start now. More are started when they are needed. */
  workers?: number;
  /** In a browser: makes a module worker whose script calls serveThreads(). */
  createWorker?: () => Worker;
}

/** The thread that a report comes from. */
export interface Origin {
  thread: number;
  pid: number;
}

export interface StartOptions extends MemoryOptions {
  /** The name of the export that the first thread runs: `main` unless given. */
  main?: string;
  argument?: number;
  /** Cloned for each thread, which reads it with programData(). */
  data?: unknown;
  limits?: Partial<Limits>;
  /** With this, undefined use is reported here and the call carries on, instead of throwing. */
  onUndefined?: (error: UndefinedBehaviorError, origin: Origin) => void;
  /** Takes each exception that ends a thread. Without it, they go to console.error(). */
  onError?: (error: unknown, origin: Origin) => void;
}

/** StartOptions, checked and with the defaults filled in. */
export interface Settings extends Pick<StartOptions, 'data' | 'limits' | 'onUndefined'> {
  url: string;
  main: string;
  argument: number;
  heap: SharedArrayBuffer;
  heapBase: number;
  onError: NonNullable<StartOptions['onError']>;
}

const DEFAULT_HEAP_BYTES = 4 * 2 ** 20;
export const DEFAULT_SHARED_BYTES = 2 ** 18;

export function checkBytes(name: string, bytes: number, most = SHARED_BASE): number {
  if (Number.isInteger(bytes) && bytes >= ALIGNMENT && bytes <= most && bytes % ALIGNMENT === 0) return bytes;
  throw new RangeError(
    `${name} must be a multiple of ${ALIGNMENT} from ${ALIGNMENT} to ${most}, not ${bytes}`,
  );
}

function resolveHeap(heap: MemoryOptions['heap'] = DEFAULT_HEAP_BYTES): SharedArrayBuffer {
  if (typeof heap === 'number') return new SharedArrayBuffer(checkBytes('heap', heap));
  const buffer: unknown = heap instanceof WebAssembly.Memory ? heap.buffer : heap;
  if (!(buffer instanceof SharedArrayBuffer)) {
    throw new TypeError('heap must be a size, a SharedArrayBuffer or a shared WebAssembly.Memory');
  }
  checkBytes('the size of the heap', buffer.byteLength);
  return buffer;
}

function logError(error: unknown, { thread, pid }: Origin): void {
  console.error(`Uncaught in thread ${thread} of process ${pid}:`, error);
}

export function resolveSettings(url: string | URL, options: StartOptions): Settings {
  if (!URL.canParse(url)) {
    throw new TypeError(`"${url}" is not an absolute URL: use new URL(path, import.meta.url)`);
  }
  const { main = 'main', argument = 0, onError = logError } = options;
  checkLimits(options.limits ?? {});
  const heap = resolveHeap(options.heap);
  const heapBase = checkBytes('heapBase', options.heapBase ?? ALIGNMENT, heap.byteLength - ALIGNMENT);
  // The allocator's own header, which an earlier program may have left.
  new Uint8Array(heap, heapBase, ALIGNMENT).fill(0);
  return { ...options, url: String(url), main, argument: argument | 0, heap, heapBase, onError };
}
