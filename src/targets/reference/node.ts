import { readFileSync } from 'node:fs';
import { createRuntime } from '../../pthread/index.js';
import type { Result } from '../../scenario/result.js';
import type { Test } from '../../scenario/verdict.js';
import { packagePath } from '../../support/package.js';
import { type Runner, today } from '../suite.js';
import { runOnReference } from './run.js';

export async function openReference(effort = 1): Promise<Runner> {
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
  const runtime = createRuntime();
  const program = new URL('./program.js', import.meta.url).href;
  // A crowd takes a worker for each of its threads, so two at once would double the pool.
  let lastCrowd: Promise<unknown> = Promise.resolve();
  const inTurn = ({ scenario }: Test, run: () => Promise<Result>): Promise<Result> => {
    if (!scenario.routines.some(({ startsThreads }) => startsThreads)) return run();
    const result = lastCrowd.then(run);
    lastCrowd = result;
    return result;
  };
  return {
    target: { name: 'reference', version, system: `Node ${process.versions.node}`, date: today() },
    // Enough to overlap the tests that wait out a timeout. More would only start more workers.
    jobs: 3,
    run: (test) => inTurn(test, () => runOnReference(runtime, test, program, effort)),
    close: () => runtime.close(),
  };
}
