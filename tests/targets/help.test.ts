import { expect, test } from 'vitest';
import { pthreadSpec } from '../support/command.js';
import { allOrSample } from '../support/sample.js';

const COMMANDS = [
  'test',
  'build',
  'serve',
  'check',
  'search',
  'cite',
  'repro',
  'man',
  'export',
  'explore',
  'compare',
];

test.each(allOrSample(COMMANDS, 3))('%s --help gives its usage and an example', async (name) => {
  const { code, stdout } = await pthreadSpec([name, '--help']);
  expect(code).toBe(0);
  expect(stdout).toMatch(
    new RegExp(`^Usage: pthread-spec ${name}[\\s\\S]*Examples?:\n +pthread-spec ${name}`),
  );
});

test.each([[[]], [['tset']], [['test', '--no-such-flag']]])('%j is wrong usage', async (args) => {
  expect(await pthreadSpec(args)).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(/usage/i),
  });
});
