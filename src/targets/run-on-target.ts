import { blameSetups } from '../scenario/blame.js';
import type { Result, ResultFile } from '../scenario/result.js';
import type { Test } from '../scenario/verdict.js';
import { digest } from './c/cache.js';
import { isBroken, isWorse, oneLine, type Run } from './report/run.js';
import { describeSupervision } from './report/supervision.js';
import { type Resumed, reusable } from './resume.js';
import { type Runner, runShowingProgress } from './suite.js';

/** The library of the compiler `cc`, or without one, the reference. */
export interface TargetChoice {
  cc?: string;
  run?: string;
  name?: string;
  jobs?: number;
  effort?: number;
}

async function openRunner({ cc, run, name, effort }: TargetChoice): Promise<Runner> {
  if (cc !== undefined) return (await import('./c/runner.js')).openLibrary({ cc, run, name, effort });
  const runner = await (await import('./reference/node.js')).openReference(effort);
  return { ...runner, target: { ...runner.target, name: name ?? runner.target.name } };
}

export interface RunOptions {
  baseline?: ResultFile;
  resumed?: Resumed;
  /** Its reason is the name of a signal. */
  interrupt?: AbortSignal;
}

/**
 * Runs the tests, and judges each result by itself or against the baseline. After an interrupt it gives what it has,
 * which is nothing if the target was not yet known, and the process must then exit.
 */
export async function runOnTarget(
  planned: Test[],
  choice: TargetChoice,
  { baseline, resumed, interrupt }: RunOptions = {},
): Promise<Run | undefined> {
  const interrupted = new Promise<undefined>((resolve) =>
    interrupt?.addEventListener('abort', () => resolve(undefined)),
  );
  const unlessInterrupted = async <T>(work: Promise<T>): Promise<T | undefined> => {
    const value = await Promise.race([work, interrupted]);
    if (interrupt?.aborted) await (await import('./c/command.js')).stopCommands();
    return value;
  };
  const runner = await unlessInterrupted(openRunner(choice));
  if (!runner || interrupt?.aborted) return undefined;
  if (runner.target.harness) console.error(describeSupervision(runner.target.harness));
  const build = digest(runner.identity?.(), runner.target.system, choice.effort ?? 1);
  const done = resumed ? reusable(resumed, planned, runner.target, build) : new Map<string, Result>();
  const isDone = ({ scenario }: Test): boolean => done.has(scenario.id);
  await unlessInterrupted(
    runShowingProgress(
      runner,
      planned.filter((test) => !isDone(test)),
      oneLine(runner.target.name),
      {
        jobs: choice.jobs,
        signal: interrupt,
        onResult: (result, { scenario }) => done.set(scenario.id, result),
      },
    ).finally(() => interrupt?.aborted || runner.close()),
  );
  const incomplete = interrupt?.aborted
    ? { signal: String(interrupt.reason), planned: planned.length, build }
    : undefined;
  const tests = planned.filter(isDone);
  const results = tests.map(({ scenario }) => done.get(scenario.id) as Result);
  const earlier = new Map(baseline?.results.map((result) => [result.id, result]));
  // Where a setup fails on the reference, it is the scenario that is wrong.
  const blamed =
    choice.cc === undefined
      ? results
      : blameSetups(results.map((result, index) => ({ test: tests[index] as Test, result })));
  const outcomes = blamed.map((result, index) => {
    const before = earlier.get(result.id);
    const bad = baseline ? isWorse(result, before) : isBroken(result);
    return { test: tests[index] as Test, result, before, bad };
  });
  return { target: runner.target, outcomes, hasBaseline: baseline !== undefined, incomplete };
}
