// Runs tests as C programs on a compiler's library.
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { type Result, STATUSES, type Target } from '../../scenario/result.js';
import type { Test } from '../../scenario/verdict.js';
import { variantsOf } from '../../scenario/walk.js';
import { UsageError } from '../../support/errors.js';
import { type Runner, runSuite, today } from '../suite.js';
import { watchdogMs } from '../watchdog.js';
import { digest } from './cache.js';
import { type Finished, runCommand, splitCommand } from './command.js';
import { runEachVariant } from './each-variant.js';
import { emitC } from './emit.js';
import { emitBatch } from './emit-batch.js';
import { emscriptenRunner } from './emscripten-runner.js';
import { lastWords } from './last-words.js';
import { doingWithout, whatIsMissing } from './missing.js';
import { loadedBy } from './named-files.js';
import { askSystem, openFittingToolchain } from './supervision.js';
import type { Built, Toolchain } from './toolchain.js';

export interface LibraryOptions {
  /** The compiler command. */
  cc: string;
  /** A command to put before each test program. */
  run?: string;
  name?: string;
  /** False for programs that will never be wanted again. */
  cache?: boolean;
  /** Multiplies the rounds of each race. */
  effort?: number;
}

const MAX_DETAIL = 2000;
/** The harness has its own watchdog for each step. This one is for a harness that is itself stuck. */
const OUTER_WATCHDOG_FACTOR = 4;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** musl states its version only when its shared library is run as a program. */
async function muslVersion({ inputs }: Toolchain, prefix: string[]): Promise<string | undefined> {
  const library = inputs.find((file) => /^libc\.(a|so)$/.test(basename(file)));
  const shared = library && join(dirname(library), 'libc.so');
  if (!shared || !existsSync(shared)) return undefined;
  const finished = await runCommand([...prefix, shared], watchdogMs()).catch(() => undefined);
  return /^Version (\S+)/m.exec(finished?.stderr ?? '')?.[1];
}

async function identify(toolchain: Toolchain, prefix: string[], options: LibraryOptions): Promise<Target> {
  const advice = options.run
    ? `with ${options.run}`
    : 'here; for another system, give --run with an emulator';
  const cannotRun = (why: string): UsageError =>
    new UsageError(`a program built by ${options.cc} does not run ${advice}\n${why}`.trim());
  const finished = await runCommand([...prefix, toolchain.probe], watchdogMs() * OUTER_WATCHDOG_FACTOR).catch(
    (error) => {
      throw options.run ? error : cannotRun('');
    },
  );
  const [library, version, system, compiler] = finished.stdout.trim().split(/\r?\n/).slice(-4);
  if (finished.code !== 0 || !library || !version || !compiler) throw cannotRun(finished.stderr);
  const emulator = prefix.map((word) => basename(word)).find((word) => /^(qemu-|wine)/.test(word));
  const harness = await askSystem(toolchain, prefix);
  return {
    name: options.name ?? library,
    version: (library === 'musl' && (await muslVersion(toolchain, prefix))) || version,
    library,
    compiler,
    system,
    date: today(),
    ...(emulator && { emulator }),
    ...(harness && { harness }),
  };
}

function parseReport(stdout: string, id: string): Result | undefined {
  try {
    const result: Result = JSON.parse(stdout.trim().split('\n').at(-1) ?? '');
    return result.id === id && STATUSES.includes(result.status) ? result : undefined;
  } catch {
    return undefined;
  }
}

const describeBreakdown = ({ timedOut, signal, code }: Finished): string =>
  timedOut ? 'hangs' : (signal ?? `exit ${code} with no report`);

export interface LibraryRunner extends Runner {
  /** Compiles once for all of them. emitBatch says what they must have in common. */
  runMany(tests: Test[], jobs: number): Promise<Result[]>;
  /** Runs the same programs behind another `--run`, for as long as this runner is open. */
  behind(run: string): Promise<Pick<Runner, 'run'>>;
}

const prefixOf = ({ run }: LibraryOptions): string[] => (run === undefined ? [] : splitCommand('--run', run));

export async function openLibrary(options: LibraryOptions): Promise<LibraryRunner> {
  const prefix = prefixOf(options);
  const toolchain = await openFittingToolchain(splitCommand('--cc', options.cc), options.cache ?? true);
  return runnerOn(toolchain, prefix, options);
}

async function runnerOn(
  toolchain: Toolchain,
  prefix: string[],
  options: LibraryOptions,
): Promise<LibraryRunner> {
  const { effort = 1 } = options;

  /** Where only some variants use what the library lacks, it is built again without them. */
  async function build(id: string, source: string): Promise<Built> {
    const built = await toolchain.build(id, source);
    const lesser = 'failure' in built && doingWithout(source, built.failure);
    return lesser ? build(id, lesser) : built;
  }

  async function resultOf({ scenario, hash }: Test, built: Built, ...args: string[]): Promise<Result> {
    const { id } = scenario;
    if ('failure' in built) {
      const missing = !built.isBroken && whatIsMissing(built.failure);
      if (missing) return { id, status: 'unsupported', observed: missing, hash };
      return {
        id,
        status: 'error',
        observed: 'does not compile',
        hash,
        detail: built.failure.slice(0, MAX_DETAIL),
      };
    }
    const command = [
      ...prefix,
      built.program,
      ...(built.args ?? []),
      '--json',
      '--effort',
      String(effort),
      ...args,
    ];
    const variants = args.includes('--variant') ? 1 : variantsOf(scenario).length;
    const patience = watchdogMs() * OUTER_WATCHDOG_FACTOR * effort * variants;
    const finished = await runCommand(command, Math.min(patience, LONGEST_TIMER_MS), {
      isDone: (stdout) => stdout.endsWith('\n') && parseReport(stdout, id) !== undefined,
    });
    const result = parseReport(finished.stdout, id) ?? {
      id,
      status: 'error',
      observed: describeBreakdown(finished),
      hash,
    };
    const detail = finished.stderr.trim().slice(0, MAX_DETAIL);
    const message = lastWords(result, finished.stderr);
    const saysMore = message ? detail.includes('\n') : detail !== '';
    return {
      ...result,
      ...(message && { message }),
      ...(saysMore && ['fail', 'error'].includes(result.status) && { detail }),
    };
  }

  const target = await identify(toolchain, prefix, options);
  // Many tests wait out a timeout, and leave a processor free. Where a grace period tells blocking, it must stay free.
  const isEmscripten = target.library === 'emscripten';
  const observesBlocking = isEmscripten
    ? existsSync('/proc/thread-self')
    : prefix.length === 0 && target.harness?.blocking === '/proc';
  if (toolchain.addedFlags.length > 0)
    console.error(`${options.cc} is Emscripten, so the suite links with ${toolchain.addedFlags.join(' ')}`);
  const isThreaded = target.harness?.supervisor === 'thread';

  async function run(test: Test): Promise<Result> {
    const built = await build(test.scenario.id, emitC(test).body);
    if (!isThreaded || 'failure' in built) return resultOf(test, built);
    return runEachVariant(test, (_, index) =>
      resultOf(test, built, '--threaded', '--variant', String(index)),
    );
  }

  return {
    target,
    identity: () => digest(toolchain.identity, loadedBy(prefix)),
    jobs: availableParallelism() * (observesBlocking ? 2 : 1),
    run,
    ...(isEmscripten && emscriptenRunner(toolchain, resultOf)),
    async runMany(tests, jobs) {
      const [first, ...rest] = tests;
      if (!first) return [];
      const built = await toolchain.build('batch', emitBatch([first, ...rest]));
      return runSuite({ run: (test) => resultOf(test, built, String(tests.indexOf(test))) }, tests, { jobs });
    },
    behind: (run) => runnerOn(toolchain, prefixOf({ ...options, run }), { ...options, run }),
    close: async () => toolchain.close(),
  };
}
