// Each scenario as C on glibc and musl, against what results/ records.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openLibrary } from '../lib/targets/c/runner.js';
import { LIBRARIES } from '../scripts/targets.js';
import {
  expectAsRecorded,
  isRecordedTarget,
  recorded,
  recordedAs,
  recordingOf,
  sampleFor,
} from '../tests/support/recorded.js';
import { isFull, sampleOf } from '../tests/support/sample.js';
import { explanation, idOf, mayWarn, NO_WARNINGS, shippedTests } from '../tests/support/suite.js';
import { missing } from '../tests/support/tools.js';

const tests = await shippedTests();

const outcomesOn = (name) =>
  new Map(recorded(name).results.map(({ id, status, observed }) => [id, `${status} ${observed}`]));

/** There is time for every test on one library. On another, for those whose result is its own, and a sample. */
function inFull(name) {
  if (name === 'glibc') return tests;
  const [own, ofGlibc] = [outcomesOn(name), outcomesOn('glibc')];
  const chosen = new Set([...sampleOf(tests.map(idOf), 50), ...recordedAs(name, 'fail')]);
  return tests.filter((one) => chosen.has(idOf(one)) || own.get(idOf(one)) !== ofGlibc.get(idOf(one)));
}

for (const { name, cc } of LIBRARIES) {
  describe.skipIf(missing(cc.split(' ')[0])).concurrent(name, () => {
    let runner;
    let strict;
    beforeAll(async () => {
      runner = await openLibrary({ cc, name });
      const isRecorded = isRecordedTarget(runner.target);
      if (process.env.PTHREAD_SPEC_REQUIRE_TOOLS) expect(isRecorded).toBe(true);
      // One compilation gives the result, and shows that gcc has no warning for the test.
      if (isRecorded && name === 'glibc') strict = await openLibrary({ cc: `${cc} ${NO_WARNINGS}`, name });
    });

    afterAll(() => Promise.all([runner.close(), strict?.close()]));

    for (const one of isFull ? inFull(name) : sampleFor(name, tests, 20)) {
      test(one.scenario.id, async ({ expect, skip }) => {
        const result = await (strict && !mayWarn(one) ? strict : runner).run(one);
        if (result.status === 'skipped') skip(result.observed);
        expect(result.status, explanation(one, result)).not.toBe('error');
        // Another version of the library may rightly behave otherwise.
        const recording = recordingOf(runner.target);
        if (recording) expectAsRecorded(recording, result, expect);
      });
    }
  });
}
