import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { readResultFile } from '../../lib/manual/read/result-file.js';
import { allOperations, operandsOf } from '../../lib/scenario/walk.js';
import { folderWith, pthreadSpec, run } from '../support/command.js';
import { expectAsRecorded, isRecordedTarget, recorded } from '../support/recorded.js';
import { shippedTests } from '../support/suite.js';
import { missing } from '../support/tools.js';

const tests = await shippedTests();
const castsAFunction = ({ scenario }) =>
  allOperations(scenario)
    .flatMap(operandsOf)
    .some(({ is }) => is === 'cast');
const mayWarn = tests
  .filter((one) => one.kind === 'undefined' && (castsAFunction(one) || one.scenario.onlyInC))
  .map(({ scenario }) => scenario.id);

async function exported() {
  const folder = join(folderWith(), 'suite');
  expect(await pthreadSpec(['export', 'c', '--out', folder])).toMatchObject({ code: 0 });
  return folder;
}

/** The ids of the tests that were built. None of them, nor the harness, may have drawn a warning. */
async function make(folder, ...args) {
  const made = await run('make', ['-s', `-j${availableParallelism()}`, ...args], { cwd: folder });
  expect(made.code).toBe(0);
  expect(made.stderr).not.toMatch(/harness\.c|probe\.c/);
  const built = readdirSync(join(folder, 'tests')).flatMap((file) => /^(.*)\.exe$/.exec(file)?.[1] ?? []);
  expect(
    built.filter((id) => !mayWarn.includes(id) && readFileSync(join(folder, 'tests', `${id}.log`), 'utf8')),
  ).toEqual([]);
  return built;
}

test.skipIf(missing('clang', 'make'))('clang builds it without a warning', { timeout: 600_000 }, async () => {
  const cwd = await exported();
  const [first, ...others] = tests.map(({ scenario }) => scenario.id);
  expect(await make(cwd, 'CC=clang', 'probe.exe', `tests/${first}.exe`)).toEqual([first]);

  // All of clang's warnings come from its front end, so the rest need no code and no linking.
  const flags = ['-std=c11', '-Wall', '-Wextra', '-pthread', '-I.', '-fsyntax-only'];
  const { stderr } = await run('clang', [...flags, ...others.map((id) => `tests/${id}.c`)], { cwd });
  const drawing = (level) =>
    others.filter((id) => new RegExp(`^tests/${id}\\.c:\\d+:\\d+: (${level}):`, 'm').test(stderr));
  const lacking = recorded('glibc')
    .results.filter(({ status }) => status === 'unsupported')
    .map(({ id }) => id);
  expect(drawing('error')).not.toEqual([]);
  expect(drawing('warning|error').filter((id) => !mayWarn.includes(id) && !lacking.includes(id))).toEqual([]);
});

describe.skipIf(missing('gcc', 'make'))('built by gcc without a warning', () => {
  let folder;
  beforeAll(async () => {
    folder = await exported();
    expect((await make(folder, 'CC=gcc')).length).toBeGreaterThan(tests.length * 0.9);
  });

  test('its runner writes a result file that agrees with `test --cc`', { timeout: 600_000 }, async () => {
    const out = join(folder, 'results.json');
    const { code } = await run('sh', [join(folder, 'run.sh'), '-o', out]);
    const { target, results } = readResultFile(out);
    expect(results.map(({ id }) => id)).toEqual(tests.map(({ scenario }) => scenario.id));
    expect(code).toBe(results.some(({ status }) => status === 'fail') ? 1 : 0);
    if (target.name !== 'glibc' || !isRecordedTarget(target)) return;
    for (const result of results.filter(({ status }) => status !== 'skipped'))
      expectAsRecorded('glibc', result);
  });

  test('its runner takes ids, and a name that stays text', async () => {
    const name = 'my "libc" \\ $(x) `y` %s é';
    const { id } = tests[0].scenario;
    const { stdout } = await run('sh', ['run.sh', '-n', name, id], { cwd: folder });
    expect(JSON.parse(stdout)).toMatchObject({ target: { name }, results: [{ id }] });
    expect(await run('sh', ['run.sh', 'no-such-id'], { cwd: folder })).toMatchObject({ code: 2, stdout: '' });
  });
});
