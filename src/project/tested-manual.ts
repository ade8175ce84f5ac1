import { sep } from 'node:path';
import { addResults } from '../manual/check/results.js';
import type { Manual, Place } from '../manual/model.js';
import { problemAt } from '../manual/read/problems.js';
import { REFERENCE } from '../manual/vocabulary.js';
import type { Result, ResultFile } from '../scenario/result.js';
import { firstSurprise, type Test } from '../scenario/verdict.js';
import { formatProblem, InputError } from '../support/errors.js';
import { packagePath } from '../support/package.js';
import { openReference } from '../targets/reference/node.js';
import { isFailure, oneLine } from '../targets/report/run.js';
import { runShowingProgress } from '../targets/suite.js';
import { type Additions, readSoundManual } from './read.js';
import { testsOf } from './tests.js';

const SHIPPED_TESTS = packagePath('spec-tests') + sep;

/** For the scenario's author, so in the scenario's own terms. */
function describeFailure({ id, observed, variant, trace }: Result): string {
  const step = firstSurprise(trace);
  const cause = step
    ? `${step.lane}: ${step.call}: expected ${step.expected}, saw ${step.outcome}`
    : observed;
  return oneLine(`${id} fails on the reference${variant ? ` with ${variant}` : ''}: ${cause}`);
}

/** The checked manual, with the results of a fresh run on the reference. */
export async function testedManual(additions: Additions): Promise<{ manual: Manual; tests: Test[] }> {
  const runner = await openReference();
  try {
    // An empty run keeps the column's place, and keeps recorded results out of it.
    const reference: ResultFile = { format: 1, target: runner.target, results: [] };
    const reading = await readSoundManual({ ...additions, reference });
    for (const problem of reading.unclear) console.error(formatProblem({ ...problem, level: 'warning' }));
    const tests = testsOf(reading);
    const behaviors = new Map(reading.manual.behaviors.map((behavior) => [behavior.id, behavior]));
    const placeOf = (id: string): Place => behaviors.get(id)?.test ?? { file: REFERENCE, line: 1 };
    const isShipped = ({ scenario }: Test): boolean => placeOf(scenario.id).file.startsWith(SHIPPED_TESTS);
    const results: Result[] = [];
    // Added tests go first, so that their author need not wait for ours to learn of a failure.
    for (const part of [tests.filter((test) => !isShipped(test)), tests.filter(isShipped)]) {
      if (part.length > 0) results.push(...(await runShowingProgress(runner, part, REFERENCE)));
      const failures = results.filter(({ status }) => isFailure(status));
      if (failures.length > 0)
        throw new InputError(
          failures.map((result) => problemAt(placeOf(result.id), describeFailure(result))),
        );
    }
    const scenarios = new Map(tests.map(({ scenario }) => [scenario.id, scenario]));
    addResults([{ name: REFERENCE, runs: [{ results }] }], behaviors, scenarios);
    return { manual: reading.manual, tests };
  } finally {
    await runner.close();
  }
}
