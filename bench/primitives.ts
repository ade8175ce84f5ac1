import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { inTemporaryFolder } from '../scripts/temporary-folder.js';
import { createRuntime, type Runtime } from '../src/pthread/index.js';
import { packagePath } from '../src/support/package.js';
import { type Loop, RESULTS } from './loops.js';
import { atLeast, atMost, attempt, type Contestant, interleave, median, milliseconds } from './measure.js';
import { compiled, isInstalled, outputOf } from './processes.js';
import { type Group, printRow, type Row } from './report.js';

const ROUNDS = 31;
const PASSES = 1_000_000;
const LEAST_ATOMICS = 'the least Atomics code';

interface Settings {
  threads?: number;
  passes?: number;
}

type Peer = [name: string, time: Contestant, row?: Pick<Row, 'target' | 'inverse'>];

/** In milliseconds. */
export const startAndEndWorker = (): Promise<number> =>
  milliseconds(() => once(new Worker('', { eval: true }), 'exit'));

export const primitives: Group = (notes) =>
  inTemporaryFolder(async (folder) => {
    const inC = isInstalled('cc') ? await attempt('loops.c', () => compileLoops(folder)) : undefined;
    const runtime = createRuntime();
    await measure(runtime, inC, notes).finally(() => runtime.close());
  });

function compileLoops(folder: string): string {
  const program = join(folder, 'loops');
  outputOf('cc', ['-O2', '-pthread', packagePath('bench/loops.c'), '-o', program]);
  return program;
}

async function measure(runtime: Runtime, inC: string | undefined, notes: string[]): Promise<void> {
  let shares: number[] = [];

  async function time(loop: Loop, { threads = 0, passes = PASSES }: Settings = {}): Promise<number> {
    const cells = new Int32Array(new SharedArrayBuffer(1024));
    const times = new Float64Array(new SharedArrayBuffer(8));
    const data = { loop, passes, threads, milliseconds: 200, cells, times };
    const program = runtime.start(new URL('./loops.js', import.meta.url), {
      main: threads ? 'together' : 'alone',
      data,
    });
    if ((await program.exited).code !== 0) throw new Error(`the loop ${loop} failed`);
    const turns = [...cells.subarray(RESULTS, RESULTS + threads)];
    if (loop === 'contended')
      shares.push((threads * Math.min(...turns)) / turns.reduce((sum, each) => sum + each));
    return times[0] ?? Number.NaN;
  }

  async function line(what: string, loop: Loop, settings: Settings, given: Peer[]): Promise<void> {
    const peers = [...given];
    if (inC)
      peers.push(['the C library', () => Number(outputOf(inC, [loop, String(settings.threads ?? 1)]))]);
    const contestants: Record<string, Contestant> = { [what]: () => time(loop, settings) };
    for (const [name, contestant] of peers) contestants[name] = contestant;
    const samples = await interleave(contestants, ROUNDS, 2);
    for (const [beside, , row] of peers)
      printRow({
        what,
        ours: samples[what] ?? [],
        beside,
        theirs: samples[beside] ?? [],
        unit: 'ns',
        ...row,
      });
  }

  await line('Uncontended mutex', 'mutex', {}, [
    ['compareExchange and exchange', () => time('bare mutex'), { target: atMost(1.25) }],
    [
      "V8's Atomics.Mutex",
      () => Number(outputOf(process.execPath, ['--harmony-struct', compiled('v8-mutex')])),
      { target: atMost(1) },
    ],
  ]);
  for (const threads of [2, 4]) {
    shares = [];
    await line(`Contended mutex, ${threads} threads`, 'contended', { threads }, [
      [
        'a three-state futex mutex',
        () => time('bare contended', { threads }),
        { target: atLeast(1.3), inverse: true },
      ],
    ]);
    if (shares.length === 0) continue;
    const percent = (share: number): string => `${Math.round(100 * share)}%`;
    notes.push(
      `Of ${threads} contending threads, the least served had ${percent(median(shares))} of an even share; at worst ${percent(Math.min(...shares))}.`,
    );
  }
  for (const [what, loop, settings = {}] of [
    ['Spin lock', 'spin'],
    ['Read lock', 'read'],
    ['Semaphore', 'semaphore'],
    ['Once', 'once'],
    ['Condition variable hand-off', 'handoff', { threads: 2 }],
  ] as const) {
    await line(what, loop, settings, [
      [LEAST_ATOMICS, () => time(`bare ${loop}`, settings), { target: atMost(1.5) }],
    ]);
  }
  await line('Create and join', 'create', { passes: 500 }, [
    ['a new Worker', async () => 1e6 * (await startAndEndWorker()), { target: atLeast(20), inverse: true }],
  ]);
}
