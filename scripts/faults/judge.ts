// Runs tests on glibc with a fault in front of it, and says whether they catch it.
import { quote } from 'shell-quote';
import { readResultFile } from '../../src/manual/read/result-file.js';
import { behaviorLeanedOn, blameSetups } from '../../src/scenario/blame.js';
import type { Result } from '../../src/scenario/result.js';
import { stakes, type Test } from '../../src/scenario/verdict.js';
import { InputError, UsageError } from '../../src/support/errors.js';
import { packagePath } from '../../src/support/package.js';
import { didYouMean } from '../../src/support/suggest.js';
import { removeScratchFolder, scratchFolder } from '../../src/targets/c/cache.js';
import { openLibrary } from '../../src/targets/c/runner.js';
import { isFailure, statusAndTold, told } from '../../src/targets/report/run.js';
import type { Runner } from '../../src/targets/suite.js';
import type { Fault } from './fault.js';
import { buildLibrary, plant } from './plant.js';
import { suspectsAmong } from './suspects.js';

/** The harness sees a deadlock by itself. This ends only a hang that keeps moving, and outlasts any timed step. */
const HUNG_AFTER_SECONDS = '12';
/** A race may miss a rare fault in one run of 20. */
const ENOUGH_RUNS = 19 / 20;

export interface Finding {
  /** `invalid` says nothing of the suite: the fault does not build, is not shown, or names a test that fails anyway. */
  verdict: 'caught' | 'missed' | 'skipped' | 'invalid';
  /** The behavior and what became of it, or what is wrong with the fault. */
  words: string;
  /** How many of the runs failed the test. */
  catches: number;
}

export interface Judge {
  judge(fault: Fault, runs?: number): Promise<Finding>;
  close(): Promise<void>;
}

export interface JudgeOptions {
  cc?: string;
  /** Spares a fault the run of its witness. */
  isShown?: (fault: Fault) => boolean;
  /** Decides which calls a rare fault strikes. Without it, they differ from run to run. */
  seed?: number;
}

type Faulty = Pick<Runner, 'run'>;

function commandWith(...settings: string[]): string {
  const timeout = `PTHREAD_SPEC_TIMEOUT=${process.env.PTHREAD_SPEC_TIMEOUT ?? HUNG_AFTER_SECONDS}`;
  return quote(['env', timeout, ...settings]);
}

const uncaught = (verdict: Finding['verdict'], words: string): Finding => ({ verdict, words, catches: 0 });

function findingOf(test: Test, results: Result[]): Finding {
  const failures = results.filter(({ status }) => status === 'fail');
  const isCaught = failures.length >= results.length * ENOUGH_RUNS;
  const outcome = { test, result: (failures[0] ?? results[0]) as Result, bad: false };
  return {
    verdict: isCaught ? 'caught' : 'missed',
    words: `${test.scenario.id}: ${failures.length > 0 ? told(outcome) : statusAndTold(outcome)}`,
    catches: failures.length,
  };
}

async function repeat(runner: Faulty, test: Test, runs: number): Promise<Result[]> {
  const results: Result[] = [];
  while (results.length < runs) results.push(await runner.run(test));
  return results;
}

export async function openJudge(
  tests: Test[],
  { cc = 'cc', isShown = () => false, seed }: JudgeOptions = {},
): Promise<Judge> {
  const { results } = readResultFile(packagePath('results', 'glibc.json'));
  const failing = new Set(results.filter(({ status }) => isFailure(status)).map(({ id }) => id));
  const byId = new Map(tests.map((test) => [test.scenario.id, test]));
  const seeding = seed === undefined ? [] : [`FAULT_SEED=${seed}`];
  const stock = await openLibrary({ cc, run: commandWith() });
  if (stock.target.library !== 'glibc') {
    await stock.close();
    throw new UsageError(`the faults are planted in glibc, and cc builds for ${stock.target.library}`);
  }

  // What is recorded may be older than the scenario, so each test that counts also runs without the fault.
  const controls = new Map<Test, Promise<Result>>();
  const control = (test: Test): Promise<Result> => {
    const result = controls.get(test) ?? stock.run(test);
    controls.set(test, result);
    return result;
  };

  async function withFault(
    fault: Fault,
    work: (faulty: Faulty, library: string) => Promise<Finding>,
  ): Promise<Finding> {
    const folder = scratchFolder();
    try {
      const library = await (isShown(fault) ? buildLibrary : plant)(fault, folder);
      const faulty = await stock.behind(commandWith(`LD_PRELOAD=${library}`, ...seeding)).catch((error) => {
        throw error instanceof UsageError
          ? new InputError([{ file: fault.file, line: 1, message: error.message }])
          : error;
      });
      return await work(faulty, library);
    } catch (error) {
      if (error instanceof InputError) return uncaught('invalid', error.message);
      throw error;
    } finally {
      removeScratchFolder(folder);
    }
  }

  /** A failure counts only if `test` would not put it down to the setup, alone or in a whole run. */
  async function asReported(faulty: Faulty, test: Test, result: Result): Promise<Result> {
    const own = { test, result };
    const other = byId.get(behaviorLeanedOn(own) ?? '');
    const beside = other ? [{ test: other, result: await faulty.run(other) }] : [];
    return [[own], [own, ...beside]].map((run) => blameSetups(run)[0]).find((one) => one?.setup) ?? result;
  }

  async function judgeNamed(
    fault: Fault,
    { id, line }: NonNullable<Fault['breaks']>,
    runs: number,
  ): Promise<Finding> {
    const place = `${fault.file}:${line}`;
    const test = byId.get(id);
    if (!test) {
      const words = `${place}: there is no behavior ${id}${didYouMean(id, byId.keys())}`;
      return withFault(fault, async () => uncaught('missed', words));
    }
    if (failing.has(id)) return uncaught('invalid', `${place}: ${id} already fails in results/glibc.json`);
    const result = await control(test);
    // Its witness would lack the same privilege.
    if (result.status === 'skipped') return uncaught('skipped', `${id}: ${result.observed}`);
    if (isFailure(result.status)) {
      return uncaught(
        'invalid',
        `${place}: ${id} fails without the fault: ${told({ test, result, bad: true })}`,
      );
    }
    return withFault(fault, async (faulty) => {
      const results: Result[] = [];
      for (const result of await repeat(faulty, test, runs))
        results.push(await asReported(faulty, test, result));
      return findingOf(test, results);
    });
  }

  let suspects: ReturnType<typeof suspectsAmong> | undefined;
  const judgeBlind = (fault: Fault, runs: number): Promise<Finding> =>
    withFault(fault, async (faulty, library) => {
      suspects ??= suspectsAmong(
        tests.filter((test) => !failing.has(test.scenario.id) && stakes(test, true).broken === 'fail'),
      );
      const tried = await suspects(fault, library);
      let best = uncaught('missed', `none of ${tried.length} tests fails`);
      for (const test of tried) {
        const first = await faulty.run(test);
        if (first.status !== 'fail' || isFailure((await control(test)).status)) continue;
        const finding = findingOf(test, [first, ...(await repeat(faulty, test, runs - 1))]);
        if (finding.verdict === 'caught') return finding;
        if (finding.catches > best.catches) best = finding;
      }
      return best;
    });

  return {
    judge: (fault, runs = 1) =>
      fault.breaks ? judgeNamed(fault, fault.breaks, runs) : judgeBlind(fault, runs),
    close: () => stock.close(),
  };
}
