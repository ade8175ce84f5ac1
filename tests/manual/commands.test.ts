// The commands as a user runs them, on the manual that ships.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { FUNCTIONS } from '../../lib/scenario/functions/index.js';
import { packagePath } from '../../lib/support/package.js';
import { isFull } from '../support/sample.js';
import { missing } from '../support/tools.js';
import { folderWith, guide } from './fixture.js';

const ID = 'mutex-unlock-errorcheck-not-owner';
const SITE = 'https://example.org/threads';

// A copy, so that the tests can give it a fresh snapshot and then change its pages.
const checkout = folderWith({}, 'a chéckout');

function node(args, env = {}) {
  const clean = { PTHREAD_SPEC_SITE: undefined, MANWIDTH: undefined, COLUMNS: undefined };
  return spawnSync(process.execPath, args, {
    cwd: checkout,
    encoding: 'utf8',
    env: { ...process.env, ...clean, ...env },
  });
}
const run = (args, env) => node(['bin/pthread-spec.js', ...args], env);

beforeAll(() => {
  for (const name of [
    'bench',
    'bin',
    'content',
    'lib',
    'package.json',
    'results',
    'scripts',
    'spec-tests',
    'src',
  ]) {
    cpSync(packagePath(name), join(checkout, name), { recursive: true });
  }
  symlinkSync(packagePath('node_modules'), join(checkout, 'node_modules'));
  const retirement = `\nformer-id: { reason: It was split., successor: ${ID} }\n`;
  const retired = join(checkout, 'content/retired.yaml');
  writeFileSync(retired, (existsSync(retired) ? readFileSync(retired, 'utf8') : '') + retirement);
  expect(node(['scripts/compile.mjs', '--snapshot'])).toMatchObject({ status: 0, stderr: '' });
});

// Each of these reads the whole manual again. `npm test` runs `check` once, in tests/released.
describe.runIf(isFull)('check', () => {
  test('finds no problem in what ships', () => {
    expect(run(['check'])).toMatchObject({ status: 0, stderr: '' });
  });
  test('names file and line in added pages, and exits with 1', () => {
    const team = folderWith({
      'man7/ours.md': guide(':::behavior{#ours kind=required source=xsh:2.9}\nA lock excludes.\n:::'),
    });
    expect(run(['check', '--content', team])).toMatchObject({
      status: 1,
      stderr: `${team}/man7/ours.md:9: behavior ours has no test\n`,
    });
  });
});

describe('cite', () => {
  test.each(['markdown', 'text', 'comment'])('as %s stands alone', (format) => {
    const { stdout } = run(['cite', ID, '--format', format, '--site', SITE]);
    const citation = stdout.replaceAll('\n * ', ' ').replaceAll('\\', '');
    expect(citation).toContain('Unlocking an error-checking mutex');
    expect(citation).toMatch(
      /Required by POSIX.*glibc [\d.]+ \(also [\d.]+\) passes the test\. musl [\d.]+ \(also [\d.]+\) passes the test: \d+ of its \d+ variants are left out, since `?pthread_mutexattr_setprioceiling\(\)`? is missing\./,
    );
    expect(citation).toContain('POSIX.1-2024, pthread_mutex_unlock(), ERRORS');
    expect(citation).toContain(`${SITE}/b/${ID}/`);
  });
  test('leaves out a link to a loopback address, and says so', () => {
    expect(run(['cite', ID, '--site', 'http://localhost:4321'])).toMatchObject({
      status: 0,
      stdout: run(['cite', ID]).stdout,
      stderr: expect.stringContaining('no link'),
    });
  });
  test('names a page of the standard once for its sections', () => {
    expect(run(['cite', 'mutex-destroy-locked', '--format', 'text']).stdout).toContain(
      'POSIX.1-2024, pthread_mutex_destroy(), DESCRIPTION; RATIONALE.',
    );
  });
  test('takes the site from the environment, and invents none', () => {
    const trailer = (env) => run(['cite', ID, '--format', 'trailer'], env).stdout;
    expect(trailer({ PTHREAD_SPEC_SITE: `${SITE}/` })).toBe(
      `Pthread-Spec: ${ID} (required) ${SITE}/b/${ID}/\n`,
    );
    expect(trailer({})).toBe(`Pthread-Spec: ${ID} (required)\n`);
    expect(run(['cite', ID, '--site', 'example.org']).status).toBe(2);
  });
  test.each(['mutex-unlock-errorchek-not-owner', 'errorcheck-unlock-owner'])(
    'suggests an id for %s',
    (typed) => {
      expect(run(['cite', typed])).toMatchObject({
        status: 1,
        stdout: '',
        stderr: expect.stringContaining(ID),
      });
    },
  );
  test('follows a URL, and a retired id', () => {
    const { stdout } = run(['cite', ID]);
    expect(run(['cite', `${SITE}/b/${ID}/`])).toMatchObject({ status: 0, stdout });
    expect(run(['cite', 'former-id'])).toMatchObject({
      status: 0,
      stdout,
      stderr: expect.stringContaining('It was split.'),
    });
  });
});

describe('man', () => {
  test('takes three spellings, and a function that shares a page', () => {
    const { stdout } = run(['man', 'pthread_mutex_lock']);
    expect(stdout).toContain(`[${ID}: required.`);
    for (const name of ['pthread_mutex_lock()', 'pthread_mutex_lock(3)', 'pthread_mutex_unlock']) {
      expect(run(['man', name])).toMatchObject({ status: 0, stdout });
    }
  });
  test('shows section 7', () => {
    expect(run(['man', 'memory_synchronization(7)']).stdout).toMatch(
      /^memory_synchronization\(7\).*\n\nNAME\n/,
    );
  });
  test('fills prose to the width', () => {
    const { stdout } = run(['man', 'pthread_mutex_lock'], { MANWIDTH: '60' });
    const prose = stdout.slice(stdout.indexOf('\nDESCRIPTION'), stdout.indexOf('\nEXAMPLES'));
    expect(Math.max(...prose.split('\n').map(({ length }) => length))).toBe(60);
  });
  test('suggests a name', () => {
    expect(run(['man', 'pthread_mutex_lok'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('pthread_mutex_lock'),
    });
  });
});

describe('search', () => {
  test('prints entries of behaviors.json', () => {
    const entries = JSON.parse(run(['search', ID, '--format', 'json', '--limit', '2']).stdout);
    expect(entries).toHaveLength(2);
    expect(entries[0]).toMatchObject({
      id: ID,
      kind: 'required',
      url: `/b/${ID}/`,
      results: { musl: { status: 'pass' } },
    });
  });
  test('shows the passage that matched', () => {
    const question = ['search', 'ThreadSanitizer: thread leak', '--limit', '1'];
    const passage = 'ThreadSanitizer: thread leak: a thread ended';
    expect(run(question).stdout).toContain(`\n    > ${passage}`);
    const { stdout, stderr } = run([...question, '--format', 'json']);
    expect([JSON.parse(stdout)[0].passage, stderr]).toEqual([expect.stringContaining(passage), '']);
  });
  test('says when it only guesses', () => {
    const question = ['search', 'mutex xylophone quartz jukebox'];
    expect(run(question)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^Nothing matches well/),
    });
    const { status, stdout, stderr } = run([...question, '--format', 'json']);
    expect([status, JSON.parse(stdout).length]).toEqual([0, 10]);
    expect(stderr).toMatch(/^Nothing matches well/);
  });
  test('exits with 1 when nothing matches', () => {
    expect(run(['search', 'xyzzyq', '--format', 'json'])).toMatchObject({ status: 1, stdout: '[]\n' });
  });
});

describe('export man', () => {
  const out = join(checkout, 'pages');
  const files = () => ['man3', 'man7'].flatMap((s) => readdirSync(join(out, s)).map((f) => join(out, s, f)));
  beforeAll(() => expect(run(['export', 'man', '--out', out]).status).toBe(0));

  test('writes a file for every function', () => {
    const names = Object.keys(FUNCTIONS).filter(
      (name) => FUNCTIONS[name].header && name.startsWith('pthread_'),
    );
    expect(names.filter((name) => !existsSync(join(out, 'man3', `${name}.3`)))).toEqual([]);
  });
  test.skipIf(missing('mandoc'))('is clean under mandoc', () => {
    const lint = spawnSync('mandoc', ['-T', 'lint', '-W', 'warning', ...files()], { encoding: 'utf8' });
    expect(lint).toMatchObject({ status: 0, stdout: '' });
  });
  test.skipIf(missing('man'))('is read by man', () => {
    const { stdout } = spawnSync('man', ['-M', out, 'pthread_mutex_trylock'], { encoding: 'utf8' });
    expect(stdout).toContain(ID);
  });
  test('leaves alone a folder that it did not write', () => {
    const theirs = folderWith({ 'notes.txt': 'mine' });
    expect(run(['export', 'man', '--out', theirs]).status).toBe(2);
    expect(readdirSync(theirs)).toEqual(['notes.txt']);
  });
});

test.runIf(isFull)('lookups use the snapshot, and only while no page has changed', () => {
  const replaceIn = (path, from, to) =>
    writeFileSync(join(checkout, path), readFileSync(join(checkout, path), 'utf8').replaceAll(from, to));
  replaceIn('lib/snapshot/behaviors.pthread_mutex_lock.json', 'Unlocking an', 'Snapshot of an');
  expect(run(['cite', ID]).stdout).toContain('Snapshot of an');
  replaceIn('content/man3/pthread_mutex_lock.md', 'Unlocking an', 'Releasing an');
  expect(run(['cite', ID]).stdout).toContain('Releasing an');
  // An installed package has no compile script, and nothing in it changes.
  rmSync(join(checkout, 'scripts'), { recursive: true });
  expect(run(['cite', ID]).stdout).toContain('Snapshot of an');
});
