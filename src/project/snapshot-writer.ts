import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pagesByName } from '../manual/check/links.js';
import type { Behavior } from '../manual/model.js';
import { verdictsOf } from '../manual/present/history.js';
import { buildSearchIndex } from '../manual/present/search/index.js';
import { layOutPages } from '../manual/present/text/layout.js';
import type { Problem } from '../support/errors.js';
import { knownDeviations } from './known-deviations.js';
import { libraryRunsOf } from './library-runs.js';
import { type Additions, readManual } from './read.js';
import { fingerprint, type Parts, type SlimBehavior, SNAPSHOT, type Stamp } from './snapshot.js';
import { choosableTests } from './tests.js';

/** Without the bulk, and without paths of the machine that compiled it. */
function slim({ deviations: _, results, test, ...behavior }: Behavior): SlimBehavior {
  return {
    ...behavior,
    file: '',
    test: test && { hash: test.hash, line: test.line, onlyInC: test.onlyInC, file: '', source: '' },
    results: verdictsOf({ results }),
  };
}

export async function readParts(additions: Additions): Promise<{ parts: Parts; problems: Problem[] }> {
  const reading = await readManual(additions);
  const { manual, problems } = reading;
  const parts: Parts = {
    catalog: {
      behaviors: manual.behaviors.map(({ id, page }) => [id, page.name]),
      retired: manual.retired,
      targets: manual.targets,
    },
    names: [...pagesByName(manual.pages)].map(([name, page]) => [
      name,
      { page: page.name, section: page.section },
    ]),
    // It takes seconds, which `cite` and `man` need not spend.
    get search() {
      return buildSearchIndex(manual);
    },
    tests: choosableTests(reading),
    deviations: knownDeviations(manual),
    runs: Object.fromEntries(manual.behaviors.map((behavior) => [behavior.id, libraryRunsOf(behavior)])),
  };
  for (const layout of layOutPages(manual)) parts[`page.${layout.name}`] = layout;
  for (const { name } of manual.pages)
    parts[`behaviors.${name}`] = manual.behaviors.filter(({ page }) => page.name === name).map(slim);
  return { parts, problems };
}

/** With one other character in it, a file takes twice as long to decode and parse. */
const asciiJson = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

export async function writeSnapshot(): Promise<void> {
  const before = fingerprint();
  const { parts, problems } = await readParts({});
  const stamp: Stamp = { fingerprint: before, problems: problems.length };
  // The stamp goes first and returns last: without it, no command reads the rest.
  rmSync(join(SNAPSHOT, 'stamp.json'), { force: true });
  rmSync(SNAPSHOT, { recursive: true, force: true });
  mkdirSync(SNAPSHOT, { recursive: true });
  for (const [name, part] of Object.entries({ ...parts, stamp })) {
    writeFileSync(join(SNAPSHOT, `${name}.json`), asciiJson(part));
  }
}
