// Rewrites results/ from fresh runs, and adds new ids to the list of released ones.
// Usage: npm run record [-- TARGET... PATTERN...]. docs/architecture.md has the targets.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readManual } from '../src/project/read.js';
import type { ResultFile } from '../src/scenario/result.js';
import { UsageError } from '../src/support/errors.js';
import { writeWholeFile } from '../src/support/output-file.js';
import { packagePath } from '../src/support/package.js';
import { formatResultFile } from '../src/targets/report/json.js';
import { debianFolder, isRoot, prepareDebian, runInDebian, stateOf } from './debian.js';
import { checkVersion, mergeResults } from './merge-results.js';
import { EMULATED, LIBRARIES, NEWER_LIBRARIES, type RecordedTarget } from './targets.js';
import { inTemporaryFolder } from './temporary-folder.js';

const USUAL: RecordedTarget[] = [{ name: 'reference' }, ...LIBRARIES];
const KNOWN = [...USUAL, ...NEWER_LIBRARIES, ...EMULATED];

const fileOf = ({ name }: RecordedTarget): string => packagePath('results', `${name}.json`);

/** Not through the schema, which would reorder the keys and so change every line. */
const readAsWritten = (file: string): ResultFile => JSON.parse(readFileSync(file, 'utf8'));

function runOn(target: RecordedTarget, patterns: string[]): Promise<ResultFile> {
  return inTemporaryFolder((folder) => {
    const out = join(folder, 'run.json');
    const { name, versionOf, debian, ...given } = target;
    const flags = Object.entries({ name: versionOf?.column ?? name, ...given, format: 'json', out }).map(
      ([flag, value]) => `--${flag}=${value}`,
    );
    const command = [packagePath('bin/pthread-spec.js'), 'test', ...flags, '--', ...patterns];
    if (debian) runInDebian(['node', ...command], [folder]);
    else spawnSync(process.execPath, command, { stdio: 'inherit' });
    // The exit status cannot tell: a library's failures are results like any other.
    if (existsSync(out)) return readAsWritten(out);
    const names = KNOWN.map(({ name }) => name).join(', ');
    throw new UsageError(`nothing was recorded for ${target.name}. The targets are ${names}.`);
  });
}

/** Nobody gets a download that they did not ask for by name. */
function usualTargets(): RecordedTarget[] {
  if (isRoot() && stateOf(debianFolder()) === 'whole') return [...USUAL, ...NEWER_LIBRARIES];
  const names = NEWER_LIBRARIES.map(({ name }) => name).join(' ');
  console.error(`record: leaving out ${names}, which need root and Debian 13. Name them to have it made.`);
  return USUAL;
}

async function record(words: string[]): Promise<void> {
  const named = KNOWN.filter(({ name }) => words.includes(name));
  const patterns = words.filter((word) => !named.some(({ name }) => name === word));
  const { manual, scenarios } = await readManual();
  const ids = manual.behaviors.map(({ id }) => id);
  // A slip in a page hides its behaviors, and must not cost them their results.
  const existing = [...new Set([...ids, ...scenarios.map(({ scenario }) => scenario.id)])];

  const targets = named.length > 0 ? named : usualTargets();
  const isPartial = patterns.length > 0;
  const unrecorded = targets.find((target) => !existsSync(fileOf(target)));
  if (isPartial && unrecorded) throw new UsageError(`record all of ${unrecorded.name} first`);
  if (targets.some(({ debian }) => debian)) prepareDebian(targets.flatMap(({ debian = [] }) => debian));

  for (const target of targets) {
    const file = fileOf(target);
    const fresh = await runOn(target, patterns);
    checkVersion(target, fresh.target, KNOWN);
    writeWholeFile(
      file,
      formatResultFile(isPartial ? mergeResults(readAsWritten(file), fresh, existing) : fresh),
    );
  }

  const list = packagePath('content', 'released-ids.txt');
  const released = readFileSync(list, 'utf8').split('\n').filter(Boolean);
  writeWholeFile(list, `${[...new Set([...released, ...ids])].sort().join('\n')}\n`);
}

try {
  await record(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  console.error(`record: ${error.message}`);
  process.exitCode = 2;
}
