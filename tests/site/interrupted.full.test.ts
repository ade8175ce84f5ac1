import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { writeFolder } from '../../lib/support/output-folder.js';
import { folderWith, run } from '../support/command.js';
import { digestOf } from './files.js';

const PAGE = '---\ntitle: Sample\nsummary: a sample\nfamily: guide\n---\n\n## DESCRIPTION\n\nText.\n';

test('Ctrl-C while a site is written leaves the previous one, and nothing else', async () => {
  const [parent, temporary] = [folderWith(), folderWith()];
  const out = join(parent, 'site');
  await writeFolder(out, (staging) => writeFileSync(join(staging, 'index.html'), 'before'));
  const before = digestOf(out);
  const script = fileURLToPath(new URL('interrupt-build.mjs', import.meta.url));
  const ended = await run(process.execPath, [script, folderWith({ 'man7/sample.md': PAGE }), out], {
    env: { TMPDIR: temporary },
  });
  expect(ended, ended.stderr).toMatchObject({ signal: 'SIGINT' });
  expect([digestOf(out), readdirSync(parent), readdirSync(temporary)]).toEqual([before, ['site'], []]);
});
