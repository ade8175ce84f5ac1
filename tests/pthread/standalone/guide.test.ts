import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../../lib/support/package.js';
import { project, runNode } from './project.js';

const guide = readFileSync(packagePath('docs/reference.md'), 'utf8');
const files = Object.fromEntries(
  [...guide.matchAll(/as `(\w+\.mjs)`:\n\n```js\n(.*?)```/gs)].map(([, name, code]) => [name, code]),
);

test.each(['run.mjs', 'hello.mjs'])('%s in docs/reference.md prints what the guide says', (name) => {
  const [, stdout] = new RegExp(`\`node ${name}\` prints:\n\n\`\`\`text\n(.*?)\`\`\``, 's').exec(guide);
  expect(runNode(project(files), [name])).toMatchObject({ status: 0, stdout, stderr: '' });
});
