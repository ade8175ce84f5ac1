// Stresses the reference on real workers. docs/verification.md has the method.
// Usage: npm run stress [-- --operations N PRIMITIVE...]
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { createRuntime, type Runtime } from '../../src/pthread/index.js';
import { names } from './program.js';

const THREADS = 8;
const CYCLES = 10_000;
/** Less than this over 9,000 cycles is the engine warming up: it leaves under 120 bytes for each. */
const MOST_GROWTH = 2 ** 20;

interface Measure {
  bytes: number;
  rss: number;
  workers: number;
  records: number;
}

const program = new URL('./program.js', import.meta.url);
const { values, positionals } = parseArgs({
  options: { operations: { type: 'string' } },
  allowPositionals: true,
});
const operations = Number(values.operations ?? 10_000_000);
const newCells = (): Int32Array => new Int32Array(new SharedArrayBuffer(512));

function conclude(held: boolean, text: string): void {
  console.log(`${held ? 'ok  ' : 'FAIL'} ${text}`);
  if (!held) process.exitCode = 1;
}

async function hammer(runtime: Runtime, name: string): Promise<void> {
  const began = performance.now();
  const running = runtime.start(program, {
    main: 'hammer',
    data: { name, threads: THREADS, operations, cells: newCells() },
    onError(error) {
      console.error(error);
      void running.kill();
    },
  });
  const { code } = await running.exited;
  const seconds = ((performance.now() - began) / 1000).toFixed(1);
  conclude(code === 0, `${name}: ${THREADS} threads, ${operations} operations, ${seconds} s`);
}

async function createAndJoin(runtime: Runtime): Promise<void> {
  const cells = newCells();
  const running = runtime.start(program, { main: 'createAndJoin', data: { cycles: CYCLES, cells } });
  async function measureAt(cycle: number): Promise<Measure> {
    while (Atomics.load(cells, 0) !== cycle) await sleep(20);
    if (!globalThis.gc) throw new Error('run this with --expose-gc');
    globalThis.gc();
    const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
    const { threads } = await running.snapshot();
    const measure = {
      bytes: heapUsed + arrayBuffers + Atomics.load(cells, 32),
      rss,
      workers: runtime.workers.started,
      records: threads.length,
    };
    Atomics.store(cells, 0, 0);
    Atomics.notify(cells, 0);
    return measure;
  }
  const [early, late] = [await measureAt(CYCLES / 10), await measureAt(CYCLES)];
  const { code } = await running.exited;
  const kib = (bytes: number): string => `${Math.round(bytes / 1024)} KiB`;
  conclude(
    code === 0 &&
      late.workers === early.workers &&
      late.records <= early.records &&
      late.bytes - early.bytes < MOST_GROWTH,
    `create and join, from cycle ${CYCLES / 10} to ${CYCLES}: workers ${early.workers} to ${late.workers}, ` +
      `live memory ${kib(early.bytes)} to ${kib(late.bytes)}, resident ${kib(early.rss)} to ${kib(late.rss)}`,
  );
}

for (const name of positionals.length > 0 ? positionals : [...names, 'create']) {
  const runtime = createRuntime();
  await (name === 'create' ? createAndJoin(runtime) : hammer(runtime, name));
  await runtime.close();
}
