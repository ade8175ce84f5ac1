import { blameSetups } from '../scenario/blame.js';
import type { ResultFile } from '../scenario/result.js';
import type { Test } from '../scenario/verdict.js';
import { isBroken, isWorse, oneLine, type Run } from './report/run.js';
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

/** Runs the tests, and judges each result by itself or against the baseline. */
export async function runOnTarget(tests: Test[], choice: TargetChoice, baseline?: ResultFile): Promise<Run> {
  const runner = await openRunner(choice);
  const results = await runShowingProgress(runner, tests, oneLine(runner.target.name), choice.jobs).finally(
    () => runner.close(),
  );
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
  return { target: runner.target, outcomes, hasBaseline: baseline !== undefined };
}
