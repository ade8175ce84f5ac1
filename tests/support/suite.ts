import { readManual } from '../../lib/project/read.js';
import { testsOf } from '../../lib/project/tests.js';
import { buildScenario } from '../../lib/scenario/builder.js';
import { explain } from '../../lib/targets/report/run.js';

/** Every test that ships. */
export const shippedTests = async () => testsOf(await readManual());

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
