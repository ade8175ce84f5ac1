import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { readResultFile } from '../../lib/manual/read/result-file.js';
import { emitC } from '../../lib/targets/c/emit.js';
import { exportC } from '../../lib/targets/c/export.js';
import { folderWith, pthreadSpec, run } from '../support/command.js';
import { expectAsRecorded, isRecordedTarget, recordedAs, sampleFor } from '../support/recorded.js';
import { isFull, sampleOf } from '../support/sample.js';
import { idOf, mayWarn, shippedTests } from '../support/suite.js';
import { missing } from '../support/tools.js';

const shipped = await shippedTests();
const mayWarnIds = shipped.filter(mayWarn).map(idOf);
const lacking = recordedAs('glibc', 'unsupported');

// The Makefile and the runner treat every test alike, and libraries.test.ts compiles each with gcc's warnings on.
// What does not build is the exception, since the runner reads the compiler's messages itself.
const sample = sampleFor('glibc', shipped, isFull ? 40 : 5);
const tests = shipped.filter((one) => sample.includes(one) || (isFull && lacking.includes(idOf(one))));

/** The ids of the tests that were built. None of them, nor the harness, may have drawn a warning. */
async function make(folder, ...args) {
  const made = await run('make', ['-s', `-j${availableParallelism()}`, ...args], { cwd: folder });
  expect(made.code).toBe(0);
  expect(made.stderr).not.toMatch(/harness\.c|probe\.c/);
  const built = readdirSync(join(folder, 'tests')).flatMap((file) => /^(.*)\.exe$/.exec(file)?.[1] ?? []);
  expect(
    built.filter(
      (id) => !mayWarnIds.includes(id) && readFileSync(join(folder, 'tests', `${id}.log`), 'utf8'),
    ),
  ).toEqual([]);
  return built;
}

describe.runIf(isFull)('the whole export', () => {
  let whole;
  beforeAll(async () => {
    whole = join(folderWith(), 'suite');
    expect(await pthreadSpec(['export', 'c', '--out', whole])).toMatchObject({ code: 0 });
  });

  test('lists every test, with the source that `test --cc` compiles', () => {
    const read = (file) => readFileSync(join(whole, file), 'utf8');
    expect(read('tests.txt')).toBe(shipped.map((one) => `${idOf(one)} ${one.hash}\n`).join(''));
    expect(read('Makefile').match(/(?<=tests\/)[\w-]+(?=\.exe)/g)).toEqual(shipped.map(idOf));
    expect(shipped.filter((one) => read(`tests/${idOf(one)}.c`) !== emitC(one).body).map(idOf)).toEqual([]);
  });

  test.skipIf(missing('clang', 'make'))(
    'clang builds it without a warning',
    { timeout: 600_000 },
    async () => {
      const cwd = whole;
      const ids = shipped.map(idOf);
      const first = ids.find((id) => !lacking.includes(id));
      const others = [...new Set([...sampleOf(ids, 80), ...sampleOf(lacking, 2)])].filter(
        (id) => id !== first,
      );
      expect(await make(cwd, 'CC=clang', 'probe.exe', `tests/${first}.exe`)).toEqual([first]);

      // All of clang's warnings come from its front end, so a sample of the rest needs no code and no linking.
      const flags = ['-std=c11', '-Wall', '-Wextra', '-pthread', '-I.', '-fsyntax-only'];
      const { stderr } = await run('clang', [...flags, ...others.map((id) => `tests/${id}.c`)], { cwd });
      const drawing = (level) =>
        others.filter((id) => new RegExp(`^tests/${id}\\.c:\\d+:\\d+: (${level}):`, 'm').test(stderr));
      expect(drawing('error')).not.toEqual([]);
      expect(
        drawing('warning|error').filter((id) => !mayWarnIds.includes(id) && !lacking.includes(id)),
      ).toEqual([]);
    },
  );
});

describe.skipIf(missing('cc', 'make'))('no false verdict', () => {
  function exported(id) {
    const cwd = folderWith({ 'extra.h': '' });
    exportC(
      cwd,
      shipped.filter((one) => idOf(one) === id),
    );
    const check = async (...settings) => {
      const { code, stderr } = await run('make', ['-s', 'check', 'CC=cc -include extra.h', ...settings], {
        cwd,
      });
      const out = join(cwd, 'results.json');
      return { code, stderr, status: existsSync(out) ? readResultFile(out).results[0].status : undefined };
    };
    return { check, change: (text) => writeFileSync(join(cwd, 'extra.h'), text) };
  }

  test('from a toolchain that cannot link the harness', async () => {
    expect(await exported('spin-trylock-ebusy').check('LDFLAGS=-Wl,--wrap=strcmp')).toEqual({
      code: 2,
      stderr: expect.stringContaining('__wrap_strcmp'),
      status: undefined,
    });
  });

  test('for want of -lm, from a library that has changed, or for a name that the test does not use', async () => {
    const { check, change } = exported('spin-trylock-ebusy');
    const tryingBy = (code) =>
      change(`#define _GNU_SOURCE\n#include <fenv.h>\n#include <pthread.h>\nint no_such_helper(void);
#define pthread_spin_trylock(lock) (${code}, pthread_spin_trylock(lock))\n`);
    tryingBy('fetestexcept(FE_INVALID)');
    expect(await check('CFLAGS=-w')).toMatchObject({ code: 0, status: 'pass' });
    tryingBy('no_such_helper()');
    expect(await check('CFLAGS=-w')).toMatchObject({ code: 2, status: 'error' });
  });
});

describe.skipIf(missing('gcc', 'make'))('built by gcc without a warning', () => {
  let folder;
  beforeAll(async () => {
    folder = folderWith();
    exportC(folder, tests);
    expect((await make(folder, 'CC=gcc')).length).toBeGreaterThan(sample.length / 2);
  });

  test('its runner writes a result file that agrees with `test --cc`', { timeout: 600_000 }, async () => {
    const out = join(folder, 'results.json');
    const { code } = await run('sh', [join(folder, 'run.sh'), '-o', out]);
    const { target, results } = readResultFile(out);
    expect(results.map(({ id }) => id)).toEqual(tests.map(idOf));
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
