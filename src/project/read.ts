import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Run } from '../manual/check/versions.js';
import { loadManual } from '../manual/load.js';
import type { Manual } from '../manual/model.js';
import { collect, tidy } from '../manual/read/problems.js';
import { readResultFile } from '../manual/read/result-file.js';
import { REFERENCE } from '../manual/vocabulary.js';
import { FUNCTIONS } from '../scenario/functions/index.js';
import type { ResultFile } from '../scenario/result.js';
import { formatProblem, InputError, isError, isWarning, type Problem } from '../support/errors.js';
import { packagePath } from '../support/package.js';
import { type LoadedScenario, loadScenarios } from '../targets/load-scenarios.js';

/** What to add to the pages, scenarios and results that ship. */
export interface Additions {
  content?: string[];
  scenarios?: string[];
  results?: string[];
  /** A fresh run, in place of the recorded one. */
  reference?: ResultFile;
}

export interface Reading {
  manual: Manual;
  scenarios: LoadedScenario[];
  /** The caller decides whether these stop it. */
  problems: Problem[];
  /** Citations that would not stand alone. Pages written before these checks must still build. */
  unclear: Problem[];
}

/** What ships, then the additions; each once. */
const withShipped = (shipped: string[], added: string[] = []): string[] => [
  ...new Set([...shipped.filter(existsSync), ...added].map((path) => resolve(path))),
];

/** Prints the warnings. */
export async function readManual(additions: Additions = {}): Promise<Reading> {
  const problems: Problem[] = [];
  const scenarios: LoadedScenario[] = [];
  for (const folder of withShipped([packagePath('spec-tests')], additions.scenarios)) {
    try {
      scenarios.push(...(await loadScenarios([folder], problems)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems);
    }
  }
  const scenariosAreWhole = !problems.some(isError);
  const loaded = loadManual({
    content: withShipped([packagePath('content')], additions.content),
    scenarios,
    runs: readRuns(additions, problems),
    functions: Object.values(FUNCTIONS),
  });
  // One syntax error hides a whole folder of tests, and would be lost among their behaviors.
  const rest = loaded.problems.filter(({ message }) => scenariosAreWhole || !message.endsWith('has no test'));
  const found = tidy([...problems, ...rest, ...loaded.warnings]);
  for (const warning of found.filter(isWarning)) console.error(formatProblem(warning));
  return { manual: loaded.manual, scenarios, problems: found.filter(isError), unclear: loaded.unclear };
}

function readRuns({ results, reference }: Additions, problems: Problem[]): Run[] {
  const folder = packagePath('results');
  const shipped = (existsSync(folder) ? readdirSync(folder).sort() : [])
    .filter((name) => name.endsWith('.json') && !(reference && name === `${REFERENCE}.json`))
    .map((name) => join(folder, name));
  const recorded = withShipped(shipped, results).flatMap((file) => {
    const run = collect(problems, () => readResultFile(file));
    return run ? { ...run, file, shipped: shipped.includes(file) } : [];
  });
  return reference ? [{ ...reference, file: REFERENCE, shipped: true }, ...recorded] : recorded;
}

/** As `readManual`, but any problem is an InputError. */
export async function readSoundManual(additions: Additions): Promise<Reading> {
  const reading = await readManual(additions);
  if (reading.problems.length > 0) throw new InputError(reading.problems);
  return reading;
}
