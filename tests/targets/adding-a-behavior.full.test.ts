// Follows docs/adding-a-behavior.md: writes the files it shows, and runs the commands it gives.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'shell-quote';
import { expect, test } from 'vitest';
import { packagePath } from '../../lib/support/package.js';
import { folderWith, pthreadSpec } from '../support/command.js';
import { missing } from '../support/tools.js';

const guide = readFileSync(packagePath('docs/adding-a-behavior.md'), 'utf8');

test.skipIf(missing('cc'))('the guide leads to a published behavior', { timeout: 600_000 }, async () => {
  const files = [...guide.matchAll(/^`(\S+)`:\n\n```\w+\n(.*?)^```$/gms)].map(([, name, text]) => [
    name,
    text,
  ]);
  const commands = [...guide.matchAll(/^pthread-spec (.*)$/gm)].map(([, words]) => parse(words));
  expect([files.length, commands.length]).toEqual([2, 4]);

  const cwd = folderWith(Object.fromEntries(files));
  for (const command of commands) expect(await pthreadSpec(command, { cwd })).toMatchObject({ code: 0 });

  const read = (path) => readFileSync(join(cwd, 'site', path), 'utf8');
  const passed = { status: 'pass', observed: 'EBUSY' };
  expect(
    JSON.parse(read('behaviors.json')).behaviors.find(({ id }) => id.startsWith('queue-')),
  ).toMatchObject({
    results: { reference: passed, ours: passed },
  });
  expect(read('man7/job_queue/index.html')).toContain('b/queue-trylock-leaves-holder/');
  expect(read('b/queue-trylock-leaves-holder/index.html')).toContain('ours');
});
