// What an interrupted run leaves, and what a later run may take from it.
import { rmSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { quote } from 'shell-quote';
import type { Result, ResultFile, Target } from '../scenario/result.js';
import type { Test } from '../scenario/verdict.js';
import { UsageError } from '../support/errors.js';
import { isReplaceable, writeWholeFile } from '../support/output-file.js';
import { cacheFolder, digest } from './c/cache.js';
import { formatJson } from './report/json.js';
import { oneLine, type Run } from './report/run.js';

export type Resumed = ResultFile & { file: string };

const SUFFIX = '.incomplete';
const IN_CACHE = `run.json${SUFFIX}`;

/** The results that need not be had again. */
export function reusable(
  earlier: Resumed,
  tests: Test[],
  target: Target,
  build: string,
): Map<string, Result> {
  const refuse = (why: string): never => {
    throw new UsageError(`cannot resume ${earlier.file}: ${why}`);
  };
  const [then, now] = [earlier.target, target].map(({ name, version }) => oneLine(`${name} ${version}`));
  if (!earlier.incomplete) refuse('its run was not interrupted');
  if (then !== now) refuse(`it is of ${then}, and this run is of ${now}`);
  if (earlier.incomplete?.build !== build)
    refuse('it is of another build of the library, or another --cc, --run or --effort');
  const hashes = new Map(tests.map(({ scenario, hash }) => [scenario.id, hash]));
  // Who is to blame for a failed setup depends on the whole run, so those run again.
  const current = earlier.results.filter(
    ({ id, hash, setup }) => !setup && hash !== undefined && hash === hashes.get(id),
  );
  return new Map(current.map((result) => [result.id, result]));
}

/** Puts the report beside `out`, which only ever holds a whole run. Returns what to tell the user. */
export function saveIncomplete(run: Run, report: string, format: string, out?: string): string[] {
  const beside = out && isReplaceable(out) ? `${out}${SUFFIX}` : undefined;
  if (out) writeWholeFile(beside ?? out, report);
  let state = format === 'json' ? beside : undefined;
  const folder = !state && cacheFolder(digest(run.incomplete?.build, process.pid, Date.now()));
  if (folder) {
    state = join(folder, IN_CACHE);
    writeWholeFile(state, formatJson(run));
  }
  return [
    ...(beside ? [`The report so far is in ${beside}.`] : []),
    ...(state ? [`To go on, run the same command with: --resume ${quote([state])}`] : []),
  ];
}

/** Once a resumed run is whole, removes what `saveIncomplete` left of it, and never a file that the user named. */
export function discardIncomplete({ file }: Resumed, out?: string): void {
  const beside = out ? [resolve(`${out}${SUFFIX}`)] : [];
  const inCache = basename(file) === IN_CACHE && /^cc-[0-9a-f]{16}$/.test(basename(resolve(file, '..')));
  for (const one of inCache ? [file, ...beside] : beside.filter((path) => path === resolve(file)))
    if (statSync(one, { throwIfNoEntry: false })?.isFile()) rmSync(one);
}
