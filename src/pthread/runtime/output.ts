// The standard output and error of threads, in Node.
//
// A worker's streams pass their text to the main thread as the worker's event loop turns, which it never
// does while a thread runs. So a thread writes to the descriptor itself, and has written when it goes on.
// For each descriptor, all workers share
//
//   WRITER   the worker that is writing, or 0: a full pipe takes a long text in pieces
//   BACKLOG  nonzero while earlier output of the supervisor still waits for room

const WRITER = 0;
const BACKLOG = 1;
const DESCRIPTORS = { stdout: 1, stderr: 2 } as const;
type StreamName = keyof typeof DESCRIPTORS;
const STREAM_NAMES = Object.keys(DESCRIPTORS) as StreamName[];

export type OutputCells = Record<StreamName, Int32Array>;

const FULL_PIPE_NAP_MILLISECONDS = 1;

let shared: OutputCells | undefined;

/** The supervisor's, which it gives to each worker. */
export function outputCells(): OutputCells {
  const cells = (): Int32Array => new Int32Array(new SharedArrayBuffer(8));
  shared ??= { stdout: cells(), stderr: cells() };
  return shared;
}

/** In the supervisor, before a thread starts: what it has printed so far comes first. */
export function holdOutputBehindOwn(): void {
  for (const name of STREAM_NAMES) {
    const [stream, cells] = [globalThis.process[name], outputCells()[name]];
    if (stream.writableLength === 0 || !stream.writable) continue;
    Atomics.add(cells, BACKLOG, 1);
    stream.write('', () => {
      Atomics.sub(cells, BACKLOG, 1);
      Atomics.notify(cells, BACKLOG);
    });
  }
}

/** Also for the supervisor, since a worker can be terminated while it writes. */
export function releaseOutputOf(worker: number, all = Object.values(outputCells())): void {
  for (const cells of all) {
    Atomics.compareExchange(cells, WRITER, worker, 0);
    Atomics.notify(cells, WRITER);
  }
}

function awaitTurn(cells: Int32Array, worker: number): void {
  for (let count = Atomics.load(cells, BACKLOG); count !== 0; count = Atomics.load(cells, BACKLOG)) {
    Atomics.wait(cells, BACKLOG, count);
  }
  for (;;) {
    const writer = Atomics.compareExchange(cells, WRITER, 0, worker);
    if (writer === 0) return;
    Atomics.wait(cells, WRITER, writer);
  }
}

/** Returns the bytes that an error kept it from writing. */
function writeAll(descriptor: number, bytes: Uint8Array, nap: () => void): Uint8Array {
  const { writeSync } = globalThis.process.getBuiltinModule('node:fs');
  let rest = bytes;
  while (rest.length > 0) {
    try {
      rest = rest.subarray(writeSync(descriptor, rest));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // The reader wants no more, as after `| head`.
      if (code === 'EPIPE') return new Uint8Array();
      if (code !== 'EAGAIN') break;
      nap();
    }
  }
  return rest;
}

/** In a worker. One that the embedder made is given no cells, and keeps only its own writes in order. */
export function writeOutputAtOnce(worker: number, given: Partial<OutputCells> | undefined): void {
  for (const name of STREAM_NAMES) {
    const stream = globalThis.process[name];
    const cells = given?.[name] instanceof Int32Array ? given[name] : outputCells()[name];
    const passToMainThread = stream._writev?.bind(stream);
    const nap = (): unknown => Atomics.wait(cells, WRITER, worker, FULL_PIPE_NAP_MILLISECONDS);
    stream._writev = (chunks, done) => {
      const bytes = Buffer.concat(chunks.map(({ chunk, encoding }) => Buffer.from(chunk, encoding)));
      awaitTurn(cells, worker);
      try {
        const rest = writeAll(DESCRIPTORS[name], bytes, nap);
        // The main thread's stream then meets the same error, and reports it as Node does.
        if (rest.length > 0) passToMainThread?.([{ chunk: rest, encoding: 'utf8' }], () => {});
      } finally {
        releaseOutputOf(worker, [cells]);
      }
      done();
    };
  }
}
