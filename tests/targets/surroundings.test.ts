// Commands among pipes, links, full disks and odd arguments.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { withFolderLists } from '../../lib/cli/options.js';
import { splitFolders } from '../../lib/cli/test.js';
import { renderPages } from '../../lib/site/astro.js';
import { UsageError } from '../../lib/support/errors.js';
import { checkOutputFile, writeWholeFile } from '../../lib/support/output-file.js';
import { packagePath } from '../../lib/support/package.js';
import { matcher } from '../../lib/support/pattern.js';
import { openLibrary } from '../../lib/targets/c/runner.js';
import { folderWith, pthreadSpec, run } from '../support/command.js';

const ID = 'mutex-unlock-errorcheck-not-owner';
const read = (...path) => readFileSync(join(...path), 'utf8');

/** `spec` stands for the command. */
const shell = (script, cwd = folderWith()) =>
  run('sh', ['-c', `spec() { "$NODE" "$BIN" "$@"; }; ${script}`], {
    cwd,
    env: { NODE: process.execPath, BIN: packagePath('bin/pthread-spec.js') },
  });

afterEach(() => vi.unstubAllEnvs());

describe('--out FILE', () => {
  const write = (file) => {
    checkOutputFile(file);
    writeWholeFile(file, 'new');
  };

  test('writes through links, also to nothing yet, and keeps the mode', () => {
    const folder = folderWith({ 'a/b/old': 'old' });
    chmodSync(join(folder, 'a/b/old'), 0o662);
    const links = { short: 'a/b', one: 'two', two: 'short/old', 'a/b/dangling': '../fresh' };
    for (const [link, target] of Object.entries(links)) symlinkSync(target, join(folder, link));
    write(join(folder, 'one'));
    write(join(folder, 'short/dangling'));
    expect([read(folder, 'a/b/old'), read(folder, 'a/fresh')]).toEqual(['new', 'new']);
    expect(statSync(join(folder, 'one')).mode & 0o777).toBe(0o662);
    expect(Object.keys(links).filter((link) => !lstatSync(join(folder, link)).isSymbolicLink())).toEqual([]);
  });

  test('takes the longest name, and leaves no other file', () => {
    const folder = folderWith();
    write(join(folder, 'r'.repeat(255)));
    expect(readdirSync(folder)).toEqual(['r'.repeat(255)]);
  });

  test('writes into a FIFO', async () => {
    const fifo = join(folderWith(), 'fifo');
    execFileSync('mkfifo', [fifo]);
    const reader = run('cat', [fifo]);
    write(fifo);
    expect([(await reader).stdout, statSync(fifo).isFIFO()]).toEqual(['new', true]);
  });

  test.each([
    ['.', 'it is a folder'],
    ['new/', 'it is a folder'],
    ['loop', 'too many symbolic links'],
    ['astray', 'no such file or directory'],
    ['file/below', 'not a directory'],
    ['r'.repeat(300), 'name too long'],
  ])('refuses %s before the run', (name, cause) => {
    const folder = folderWith({ file: '' });
    symlinkSync('loop', join(folder, 'loop'));
    symlinkSync('none/r.txt', join(folder, 'astray'));
    expect(() => checkOutputFile(`${folder}/${name}`)).toThrow(`${name}: ${cause}`);
  });

  test('as /dev/stdout adds to what the shell opened', async () => {
    const { stdout } = await shell(
      `echo first >log; spec test ${ID} --format tap --out /dev/stdout >>log; cat log`,
    );
    expect(stdout).toMatch(new RegExp(`^first\nTAP version.*ok 1 - ${ID}`, 's'));
  });
});

test('the report is written though nobody reads either stream', async () => {
  const out = join(folderWith(), 'r.txt');
  const running = pthreadSpec(['test', ID, '--out', out]);
  running.child.stdout.destroy();
  running.child.stderr.destroy();
  expect(await running).toMatchObject({ code: 0 });
  expect(read(out)).toContain('1 passed');
});

describe('a full disk is one line', () => {
  test.skipIf(!existsSync('/dev/full'))('on standard output and under --out', async () => {
    expect(await shell(`spec cite ${ID} >/dev/full`)).toMatchObject({
      code: 2,
      stderr: 'pthread-spec: cannot write the output: no space left on device\n',
    });
    expect(() => writeWholeFile('/dev/full', 'x')).toThrow(
      new UsageError('cannot write /dev/full: no space left on device'),
    );
  });

  test('when the file takes only a part', async () => {
    expect(await shell('ulimit -f 1; spec man pthread_atfork >page')).toMatchObject({
      code: 2,
      stderr: 'pthread-spec: cannot write the output: file too large\n',
    });
  });

  test('under the compiler, and no verdict on the library', async () => {
    const cc = `sh -c 'echo "ld: final link failed: No space left on device" >&2; exit 1'`;
    await expect(openLibrary({ cc, cache: false })).rejects.toThrow(
      /^.* or TMPDIR: no space left on device$/,
    );
  });
});

test.each([
  ['C tests', () => openLibrary({ cc: 'cc' })],
  ['the site', () => renderPages('unused')],
])('a missing TMPDIR is one line for %s', async (_, start) => {
  vi.stubEnv('TMPDIR', '/no/such/folder');
  await expect(start()).rejects.toEqual(
    new UsageError('cannot write in /no/such/folder (TMPDIR chooses this folder): no such file or directory'),
  );
});

test.each([
  ['test', 2],
  ['search', 1],
])('%s with 70,000 characters prints one short line', async (command, code) => {
  expect(await pthreadSpec([command, 'z'.repeat(70_000)])).toMatchObject({
    code,
    stderr: expect.stringMatching(/^pthread-spec: .{1,900}\n$/),
  });
});

test('a pattern too large for a regular expression is wrong usage', () => {
  expect(() => matcher('?*'.repeat(20_000))({ id: ID, functions: [] })).toThrow(UsageError);
});

test.each([
  ['--scenarios src queue-*', ['src'], ['queue-*']],
  ['--scenarios src docs queue-* pthread_join', ['src', 'docs'], ['queue-*', 'pthread_join']],
  [
    '--scenarios none also/none --scenarios missing --scenarios=gone',
    ['none', 'also/none', 'missing', 'gone'],
    [],
  ],
])('test %s has its folders and its patterns', (line, folders, rest) => {
  const program = new Command();
  const command = withFolderLists(program.command('test').argument('[pattern...]'));
  program.parse(['test', ...line.split(' ')], { from: 'user' });
  expect(splitFolders(command, 'scenarios')).toEqual({ folders, rest });
});

test('a compiler command that cannot be split is wrong usage', async () => {
  await expect(openLibrary({ cc: 'cc ${' })).rejects.toThrow(UsageError);
});

test('a pattern may follow the folders, and a warning stops nothing', async () => {
  const cwd = folderWith({
    'pages/man7/queue.md': `---\nsummary: the # of jobs\nfamily: guide\n---\n## A\n:::behavior{#queue-locks kind=required source=xsh:2.9.3 functions=pthread_mutex_lock}\nIt locks.\n:::`,
    'tests/queue.TS': `import { scenario } from 'pthread-spec/scenario'\nscenario('queue-locks', ({ main, mutex }) => main.pthread_mutex_lock(mutex('m')).returns(0))`,
  });
  expect(
    await pthreadSpec(['test', '--content', 'pages', '--scenarios', 'tests', 'queue-*'], { cwd }),
  ).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(': 1 passed, 0 failed'),
    stderr: expect.stringMatching(/^pages\/man7\/queue.md:2: warning: "# of jobs" is left out/),
  });
});
