import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { project, runNode } from './project.js';

const program = fileURLToPath(new URL('../programs/output.mjs', import.meta.url));
const lines = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');

test.each(['returns', 'deadlocks', 'loops', 'aborts'])(
  'a thread that prints and %s loses no line',
  (name) => {
    expect(runNode('.', [program, name])).toMatchObject({
      status: 0,
      stdout: lines(5, (line) => `é ${line}`),
      stderr: lines(5, (line) => `error ${line}`),
    });
  },
);

test('both streams reach one file in the order of the calls', () => {
  const path = join(project({}), 'log');
  const file = openSync(path, 'w');
  runNode('.', [program, 'returns'], { stdio: ['ignore', file, file] });
  closeSync(file);
  expect(readFileSync(path, 'utf8')).toBe(lines(5, (line) => `é ${line}\nerror ${line}`));
});

test('lines that a mutex puts in order come in that order', () => {
  expect(runNode('.', [program, 'takesTurns']).stdout).toBe(lines(1000, String));
});

/** Starts the program, and leaves its output unread. `writers(count)` waits until so many threads are about to print. */
function startUnread(name) {
  const child = spawn(process.execPath, [program, name]);
  onTestFinished(() => void child.kill());
  let said = '';
  child.stderr.on('data', (data) => {
    said += data;
  });
  async function writers(count) {
    while (said.split('writing').length <= count) await once(child.stderr, 'data');
  }
  return { child, writers };
}

/** Each line of one digit as that digit and its length. */
const runsOf = (output) => output.match(/0+\n|1+\n|2+\n|./gs).map((run) => `${run[0]} ${run.length - 1}`);

test.each([
  ['floods', []],
  ['floodsBehindSupervisor', ['0 1048576']],
])('a full pipe makes writers wait, and no line is cut or mixed: %s', async (name, first) => {
  const { child, writers } = startUnread(name);
  await writers(2);
  const runs = runsOf(await text(child.stdout)).slice(0, 5);
  expect([...runs.splice(0, first.length), ...runs.sort()]).toEqual([...first, '1 1048576', '2 1048576']);
});

test('a thread that is terminated while it waits for a full pipe holds up no other', async () => {
  const { child, writers } = startUnread('outlivesWriter');
  await once(child.stdout, 'readable');
  child.stdin.end('kill');
  await writers(2);
  expect((await text(child.stdout)).slice(-7)).toBe('1\nlast\n');
});

test('a reader that leaves early causes no error', async () => {
  const { child } = startUnread('floods');
  await once(child.stdout, 'readable');
  child.stdout.destroy();
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test.skipIf(!existsSync('/dev/full'))('output that cannot be written is not passed over in silence', () => {
  const full = openSync('/dev/full', 'w');
  const { status, stderr } = runNode('.', [program, 'returns'], { stdio: ['ignore', full, 'pipe'] });
  closeSync(full);
  expect([status, stderr]).toEqual([1, expect.stringContaining('ENOSPC')]);
});
