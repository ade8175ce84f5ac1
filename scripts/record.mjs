// Rewrites results/ from fresh runs, and adds new ids to the list of released ones.
// Usage: npm run record [-- NAME...]. Without names: the reference, glibc and musl.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { readManual } from '../lib/project/read.js';
import { writeWholeFile } from '../lib/support/output-file.js';
import { packagePath } from '../lib/support/package.js';
import { EMULATED, LIBRARIES } from './targets.mjs';

const usual = [{ name: 'reference' }, ...LIBRARIES];
const known = [...usual, ...EMULATED];
const names = process.argv.slice(2);
const targets = names.length > 0 ? names.map((name) => known.find((target) => target.name === name)) : usual;
if (targets.includes(undefined)) {
  console.error(`The targets are ${known.map(({ name }) => name).join(', ')}.`);
  process.exit(2);
}

mkdirSync(packagePath('results'), { recursive: true });
for (const target of targets) {
  const flags = Object.entries(target).flatMap(([flag, value]) => [`--${flag}`, value]);
  const out = packagePath('results', `${target.name}.json`);
  const command = [packagePath('bin/pthread-spec.js'), 'test', ...flags, '--format', 'json', '--out', out];
  const { status } = spawnSync(process.execPath, command, { stdio: 'inherit' });
  // A library's failures are results like any other.
  if (status !== 0 && status !== 1) process.exit(status ?? 1);
}

const list = packagePath('content', 'released-ids.txt');
const released = existsSync(list) ? readFileSync(list, 'utf8').split('\n').filter(Boolean) : [];
const { manual } = await readManual();
const ids = new Set([...released, ...manual.behaviors.map(({ id }) => id)]);
writeWholeFile(list, `${[...ids].sort().join('\n')}\n`);
