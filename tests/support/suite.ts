import { soundSnapshot } from '../../lib/project/snapshot.js';
import { choosableTests } from '../../lib/project/tests.js';
import { buildScenario } from '../../lib/scenario/builder.js';
import { allOperations, operandsOf } from '../../lib/scenario/walk.js';
import { explain } from '../../lib/targets/report/run.js';

const withFunctions = ({ test, functions }) => ({ ...test, functions });

/** Every test that ships. */
export async function shippedTests() {
  // `npm test` has just read the manual into the snapshot.
  const snapshot = soundSnapshot();
  if (snapshot) return snapshot('tests').map(withFunctions);
  const { readManual } = await import('../../lib/project/read.js');
  return choosableTests(await readManual()).map(withFunctions);
}

export const idOf = ({ scenario }) => scenario.id;

const castsAFunction = (scenario) =>
  allOperations(scenario)
    .flatMap(operandsOf)
    .some(({ is }) => is === 'cast');

export const NO_WARNINGS = '-Wall -Wextra -Werror -Wl,--fatal-warnings';

/** Undefined use that a compiler can see. */
export const mayWarn = ({ kind, scenario }) =>
  kind === 'undefined' && (castsAFunction(scenario) || scenario.onlyInC);

export const testOf = (write, kind = 'required', more = {}) => ({
  scenario: buildScenario('sample', write),
  hash: 'hash',
  kind,
  text: 'A sample.',
  ...more,
});

export const explanation = (test, result) =>
  explain({ test, result, bad: true })
    .map(([label, text]) => `${label}: ${text}`)
    .join('\n');
