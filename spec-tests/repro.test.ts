// The program that `repro` prints for each behavior, against what results/ records.
// With PTHREAD_SPEC_ALL_REPROS set, every one is run, which takes some minutes.
import { describe, expect, test } from 'vitest';
import { variantsOf } from '../lib/scenario/walk.js';
import { openLibrary } from '../lib/targets/c/runner.js';
import { runSuite } from '../lib/targets/suite.js';
import { LIBRARIES } from '../scripts/targets.js';
import { folderWith, run } from '../tests/support/command.js';
import { recorded, recordedAs, recordingOf } from '../tests/support/recorded.js';
import { openRepros, runRepro, STRICT, verdictFor, verdictOf } from '../tests/support/repro.js';
import { isFull, sampleOf } from '../tests/support/sample.js';
import { missing } from '../tests/support/tools.js';

const { scenarios, programOf } = await openRepros();
const programs = new Map([...scenarios.keys()].map((id) => [id, programOf(id)]));
const isAll = Boolean(process.env.PTHREAD_SPEC_ALL_REPROS);
const options = { timeout: isAll ? 3_600_000 : 600_000 };
const some = (all, few, more, nameOf) => (isAll ? all : sampleOf(all, isFull ? more : few, nameOf));

test('the median program has fewer than 60 lines', () => {
  const lengths = [...programs.values()].map((text) => text.split('\n').length - 1).sort((a, b) => a - b);
  expect(lengths[Math.floor(lengths.length / 2)]).toBeLessThan(60);
});

test('no program has a macro, a name or a header of ours', () => {
  const code = (text) => text.replace(/"(?:[^"\\\n]|\\.)*"|\/\*[\s\S]*?\*\//g, '');
  const isOurs = (text) => /\b(spec|SPEC)_|^#define (?!_GNU_SOURCE)|^#include [^<]/m.test(code(text));
  expect([...programs].flatMap(([id, text]) => (isOurs(text) ? id : []))).toEqual([]);
});

/** For each test that passed, a variant that ran too, and that the usual program is not of. */
const otherVariants = (results) =>
  results.flatMap(({ id, status, omitted = [] }) => {
    const others = variantsOf(scenarios.get(id)).filter(
      ({ variant }) =>
        variant &&
        !omitted.some((one) => one.variant === variant) &&
        !programs.get(id).includes(`${variant} (`),
    );
    return status === 'pass' ? sampleOf(others, 1, ({ variant }) => `${id} ${variant}`) : [];
  });

for (const { name, cc } of LIBRARIES) {
  describe.skipIf(missing(cc.split(' ')[0]))(name, () => {
    test('each program ends as the recorded verdict says', options, async ({ skip }) => {
      const runner = await openLibrary({ cc, name });
      await runner.close();
      const recording = recordingOf(runner.target);
      if (!recording) skip('results/ has no run of this version');
      const results = recorded(recording).results.filter(verdictFor);
      const failures = recordedAs(recording, 'fail');
      const quick = results.filter(({ status, observed }) => status === 'fail' && /^E/.test(observed));
      const chosen = new Set([
        ...(isFull || isAll
          ? failures
          : sampleOf(
              quick.map(({ id }) => id),
              2,
            )),
        ...some(
          results.flatMap(({ id }) => (failures.includes(id) ? [] : id)),
          4,
          30,
        ),
      ]);
      const cases = [
        ...results.filter(({ id }) => chosen.has(id)),
        ...some(otherVariants(results), 1, 8, ({ id }) => id).map((one) => ({
          id: one.id,
          status: 'pass',
          other: one,
        })),
      ];
      const disagreement = async (result) => {
        const ran = await runRepro(programOf(result.id, result.other), cc);
        // The recorded runs had root's privileges.
        const lacksRight = ran.end === 77 && /^(no privilege|not root)/m.test(ran.output);
        const agrees = ran.output !== '' && (verdictOf(ran) === verdictFor(result) || lacksRight);
        return agrees
          ? []
          : `${result.id} ${result.other?.variant ?? ''}: ${result.status}, but ended with ${ran.end}: ${ran.output}`;
      };
      // Most of them sleep, and a few until their watchdog ends them.
      const found = await runSuite({ run: disagreement }, cases, { jobs: 4 });
      expect(found.length).toBeGreaterThan(chosen.size);
      expect(found.flat()).toEqual([]);
    });
  });
}

test.skipIf(missing('clang'))('clang has no warning for them', options, async () => {
  const lacking = recordedAs('glibc', 'unsupported');
  const ids = some(
    [...programs.keys()].filter((id) => !lacking.includes(id)),
    5,
    60,
  );
  const files = Object.fromEntries(ids.map((id) => [`${id}.c`, programs.get(id)]));
  const cwd = folderWith(files);
  expect(await run('clang', [...STRICT, '-fsyntax-only', ...Object.keys(files)], { cwd })).toMatchObject({
    code: 0,
    stderr: '',
  });
});
