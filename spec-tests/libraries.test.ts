// Each scenario as C on glibc and musl, against what results/ records.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openLibrary } from '../lib/targets/c/runner.js';
import { LIBRARIES } from '../scripts/targets.js';
import { expectAsRecorded, isRecordedTarget } from '../tests/support/recorded.js';
import { explanation, shippedTests } from '../tests/support/suite.js';
import { missing } from '../tests/support/tools.js';

const tests = await shippedTests();

for (const { name, cc } of LIBRARIES) {
  describe.skipIf(missing(cc.split(' ')[0])).concurrent(name, () => {
    let runner;
    beforeAll(async () => {
      runner = await openLibrary({ cc, name });
      if (process.env.PTHREAD_SPEC_REQUIRE_TOOLS) expect(isRecordedTarget(runner.target)).toBe(true);
    });

    afterAll(() => runner.close());

    for (const one of tests) {
      test(one.scenario.id, async ({ expect, skip }) => {
        const result = await runner.run(one);
        if (result.status === 'skipped') skip(result.observed);
        expect(result.status, explanation(one, result)).not.toBe('error');
        // Another version of the library may rightly behave otherwise.
        if (isRecordedTarget(runner.target)) expectAsRecorded(name, result, expect);
      });
    }
  });
}
