// The options of a runtime and of a program, their checks and their defaults.

import { type Check, FUNCTION, integer, struct, TEXT, VALUE } from '../core/arguments.js';
import { SHARED_BASE } from '../core/cells.js';
import { LIMITS, type Limits } from '../core/limits.js';
import { show } from '../core/refusals.js';
import { THREAD_SLOTS } from '../core/system.js';
import type { UndefinedBehaviorError } from '../core/undefined-ids.js';
import { ALIGNMENT } from '../memory/malloc.js';
import type { WebWorker } from './host.js';

/** A `WebAssembly.Memory`, which only the DOM's declarations name. */
interface WasmMemory {
  readonly buffer: ArrayBufferLike;
  grow(pages: number): number;
}

export interface MemoryOptions {
  /** The first process's memory, or its size in bytes: 4 MiB unless given. Addresses are offsets into it. */
  heap?: SharedArrayBuffer | WasmMemory | number;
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
  createWorker?: () => WebWorker;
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
  sharedBytes: number;
  onError: NonNullable<StartOptions['onError']>;
}

const DEFAULT_HEAP_BYTES = 4 * 2 ** 20;
const DEFAULT_SHARED_BYTES = 2 ** 18;

function checkBytes(bytes: unknown, call: string, name: string, most = SHARED_BASE): number {
  if (typeof bytes === 'number' && bytes >= ALIGNMENT && bytes <= most && bytes % ALIGNMENT === 0)
    return bytes;
  throw new RangeError(
    `${call}(), ${name} must be a multiple of ${ALIGNMENT} from ${ALIGNMENT} to ${most}, not ${show(bytes)}`,
  );
}

const bufferOf = (heap: unknown): unknown => (heap instanceof WebAssembly.Memory ? heap.buffer : heap);

const HEAP: Check = (heap, call, name) => {
  if (typeof heap === 'number') return checkBytes(heap, call, name);
  const buffer = bufferOf(heap);
  if (!(buffer instanceof SharedArrayBuffer)) {
    throw new TypeError(
      `${call}(), ${name} must be a size, a SharedArrayBuffer or a shared WebAssembly.Memory`,
    );
  }
  checkBytes(buffer.byteLength, call, `${name}: the size of the heap`);
  return heap;
};

/** An option that is null counts as left out. */
function options<T>(members: Record<keyof T, Check>): Check<T> {
  const unlessAbsent = ([key, check]: [string, Check]): [string, Check] => [
    key,
    (value, call, name) => (value === undefined || value === null ? undefined : check(value, call, name)),
  ];
  const check = struct<T>(
    Object.fromEntries(Object.entries<Check>(members).map(unlessAbsent)) as typeof members,
  );
  return (value, call, name) => check(value ?? {}, call, name);
}

const MEMORY = { heap: HEAP, heapBase: checkBytes, sharedBytes: checkBytes };

export const RUNTIME_OPTIONS = options<RuntimeOptions>({
  ...MEMORY,
  workers: integer(0, THREAD_SLOTS, `an integer from 0 to ${THREAD_SLOTS}`),
  createWorker: FUNCTION,
});

const START_OPTIONS = options<StartOptions>({
  ...MEMORY,
  main: TEXT,
  argument: VALUE,
  data: (data) => data,
  limits: LIMITS,
  onUndefined: FUNCTION,
  onError: FUNCTION,
});

function logError(error: unknown, { thread, pid }: Origin): void {
  console.error(`Uncaught in thread ${thread} of process ${pid}:`, error);
}

export function resolveSettings(
  url: string | URL,
  given: StartOptions | undefined,
  defaults: MemoryOptions,
): Settings {
  if (!(typeof url === 'string' || url instanceof URL) || !URL.canParse(url)) {
    const shown = typeof url === 'string' ? `"${url}"` : show(url);
    throw new TypeError(`start(), url: ${shown} is not an absolute URL: use new URL(path, import.meta.url)`);
  }
  const chosen = { ...defaults, ...START_OPTIONS(given, 'start', 'options') };
  const {
    heap: memory = DEFAULT_HEAP_BYTES,
    heapBase = ALIGNMENT,
    sharedBytes = DEFAULT_SHARED_BYTES,
  } = chosen;
  const { main = 'main', argument = 0, limits, onUndefined, onError = logError } = chosen;
  const heap =
    typeof memory === 'number' ? new SharedArrayBuffer(memory) : (bufferOf(memory) as SharedArrayBuffer);
  checkBytes(heapBase, 'start', 'options.heapBase', heap.byteLength - ALIGNMENT);
  // The allocator's own header, which an earlier program may have left.
  new Uint8Array(heap, heapBase, ALIGNMENT).fill(0);
  // Not from the checked copy, since here null is a value.
  const data = given?.data;
  return {
    url: String(url),
    main,
    argument,
    data,
    heap,
    heapBase,
    sharedBytes,
    limits,
    onUndefined,
    onError,
  };
}
