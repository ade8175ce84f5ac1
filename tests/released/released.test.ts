// What an earlier release offered still works, and what users stored with it still counts. See fixtures/README.md.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readResultFile } from '../../lib/manual/read/result-file.js';
import { buildScenario } from '../../lib/scenario/builder.js';
import { packagePath } from '../../lib/support/package.js';
import { loadScenarios } from '../../lib/targets/load-scenarios.js';
import { folderWith, pthreadSpec, run } from '../support/command.js';
import { isFull } from '../support/sample.js';
import { missing } from '../support/tools.js';
import { fixture, RELEASED_IDS, rowsOf, USER_FLAGS, USER_RESULTS } from './fixtures.js';
import { declaredExports, flagsIn } from './interface.js';

const { exports: entryPoints } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));

describe.each([
  ['pthread-spec', '.'],
  ['pthread-spec/scenario', './scenario'],
])('%s', (specifier, key) => {
  const released = rowsOf('exports.txt').filter(([entry]) => entry === specifier);

  test('exports every value that it did', async () => {
    const list = `Object.entries(await import('${specifier}')).map(([name, value]) => [name, typeof value])`;
    const args = ['--input-type=module', '-e', `console.log(JSON.stringify(${list}))`];
    const now = new Map(JSON.parse((await run(process.execPath, args, { cwd: packagePath() })).stdout));
    expect(now.size).toBeGreaterThan(0);
    expect(released.filter(([, name, type]) => type !== 'type' && now.get(name) !== type)).toEqual([]);
  });

  test('declares every value and type that it did', () => {
    // Only `prepare` writes the declarations, so their source is read.
    const now = declaredExports(packagePath(entryPoints[key].types.replace(/lib(.*)\.d\.ts$/, 'src$1.ts')));
    expect(released).not.toEqual([]);
    expect(released.filter(([, name]) => !now.includes(name))).toEqual([]);
  });
});

test.each(rowsOf('flags.txt'))('%s takes every flag that it did', async (command, ...flags) => {
  const { stdout } = await pthreadSpec(command === 'pthread-spec' ? ['--help'] : [command, '--help']);
  expect(flagsIn(stdout)).toEqual(expect.arrayContaining(flags));
});

test('a scenario can make every call that it could', () => {
  let lost;
  buildScenario('sample', ({ main }) => {
    lost = rowsOf('scenario-calls.txt').filter(([name]) => typeof main[name] !== 'function');
    main.sched_yield();
  });
  expect(lost).toEqual([]);
});

test('no id has left the list of released ids', () => {
  const listed = readFileSync(packagePath('content/released-ids.txt'), 'utf8').split('\n');
  expect(RELEASED_IDS).toHaveLength(663);
  expect(RELEASED_IDS.filter((id) => !listed.includes(id))).toEqual([]);
});

describe("a user's files", () => {
  const stored = (name) => readResultFile(fixture('user', name));
  const verdicts = ({ results }) => results.map(({ id, status, hash }) => ({ id, status, hash }));

  test('each scenario keeps the hash that its stored result has', async () => {
    const loaded = await loadScenarios([fixture('user/scenarios')]);
    expect(Object.fromEntries(loaded.map(({ scenario, hash }) => [scenario.id, hash]))).toEqual(
      Object.fromEntries(stored('ours.json').results.map(({ id, hash }) => [id, hash])),
    );
  });

  // That they build is tested with the site.
  test('`check` finds nothing in them but citations that would not stand alone', async () => {
    const { code, stderr } = await pthreadSpec(['check', ...USER_FLAGS, '--results', ...USER_RESULTS]);
    expect(code).toBe(1);
    expect(stderr.trim().split('\n')).toEqual([
      expect.stringMatching(/mailbox.md:22: mailbox-counts-exactly is required but cites nothing in POSIX/),
      expect.stringMatching(/mailbox.ts:3: test mailbox-wakes-reader shows letters with no subject/),
      expect.stringMatching(/mailbox.ts:19: test mailbox-counts-exactly shows count with no subject/),
      expect.stringMatching(/mailbox.ts:67: test mailbox-survives-fork shows \*seen with no subject/),
    ]);
  });

  async function rerun(baseline, ...flags) {
    const out = join(folderWith(), 'now.json');
    const args = ['test', 'mailbox-*', ...USER_FLAGS, '--baseline', fixture('user', baseline), ...flags];
    const ended = await pthreadSpec([...args, '--format', 'json', '--out', out]);
    expect(ended, ended.stderr).toMatchObject({ code: 0 });
    return readResultFile(out);
  }

  test.runIf(isFull)('the scenarios get their stored verdicts on the reference', async () => {
    expect(verdicts(await rerun('baseline.json'))).toEqual(verdicts(stored('baseline.json')));
  });

  test.skipIf(!isFull || missing('cc') || process.platform !== 'linux')(
    'the scenarios get their stored verdicts in C',
    async () => {
      expect(verdicts(await rerun('ours.json', '--cc', 'cc'))).toEqual(verdicts(stored('ours.json')));
    },
  );
});
