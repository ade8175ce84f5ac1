// A small manual in a temporary folder, apart from the one that ships.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';
import { loadManual } from '../../lib/manual/load.js';
import { buildScenario } from '../../lib/scenario/builder.js';
import { FUNCTIONS } from '../../lib/scenario/functions/index.js';
import { formatProblem } from '../../lib/support/errors.js';

const root = mkdtempSync(join(tmpdir(), 'pthread-spec-manual-'));
afterAll(() => rmSync(root, { recursive: true, force: true }));

export function folderWith(files, name = 'content') {
  const folder = mkdtempSync(join(root, name));
  for (const [path, data] of Object.entries(files)) {
    if (data === undefined) continue;
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), data);
  }
  return folder;
}

export const LOCK = 'man3/pthread_mutex_lock.md';

/** The first behavior opens on line 11, and the second on line 17. Text added at the end starts on line 21. */
export const PAGE = `---
summary: lock and unlock a mutex
family: mutex
functions: [pthread_mutex_lock, pthread_mutex_unlock]
---

## DESCRIPTION

A mutex has one owner — naïve code forgets it.

:::behavior{#lock-waits kind=required source=posix:pthread_mutex_lock#DESCRIPTION keywords="hangs, stuck"}
\`pthread_mutex_lock()\` waits for the owner.
:::

## ERRORS

:::behavior{#unlock-eperm kind=required source=xsh:2.9.3 error=EPERM functions=pthread_mutex_unlock}
Unlocking an error-checking mutex that the caller does not hold fails with \`EPERM\`.
:::

`;

export const guide = (body, title = 'A guide') =>
  `---\nsummary: how to do it\nfamily: guide\ntitle: ${JSON.stringify(title)}\n---\n\n## Advice\n\n${body}\n`;

export const scenarioFor = (id, finish = (step) => step.returns(0)) => ({
  scenario: buildScenario(id, ({ main, mutex }) => void finish(main.pthread_mutex_lock(mutex('m')))),
  hash: `hash-of-${id}`,
  file: `${id}.ts`,
  line: 7,
  source: '',
});

export const TESTS = [scenarioFor('lock-waits'), scenarioFor('unlock-eperm')];

/** `statuses` maps an id to `[status, observed]`. */
export const runOf = (name, statuses, target = {}) => ({
  format: 1,
  target: { name, version: '1.0', ...target },
  results: Object.entries(statuses).map(([id, [status, observed, hash = `hash-of-${id}`]]) => ({
    id,
    status,
    observed,
    hash,
  })),
  file: `${name}.json`,
  shipped: true,
});

/** Problems are `FILE:LINE: CAUSE`, with FILE relative to the content folder. */
export function load(files = {}, { scenarios = TESTS, runs = [], extraFunctions = [], name } = {}) {
  const folder = folderWith({ [LOCK]: PAGE, ...files }, name);
  const functions = ['pthread_mutex_lock', 'pthread_mutex_unlock', ...extraFunctions].map(
    (f) => FUNCTIONS[f],
  );
  const { manual, problems, warnings, unclear } = loadManual({
    content: [folder],
    scenarios,
    runs,
    functions,
  });
  const format = (problem) => formatProblem(problem).replaceAll(`${folder}/`, '');
  return {
    manual: JSON.parse(JSON.stringify(manual).replaceAll(`${folder}/`, '')),
    problems: problems.map(format),
    warnings: warnings.map(format),
    unclear: unclear.map(format),
  };
}

export const edited = (from, to) => ({ [LOCK]: PAGE.replace(from, () => to) });
export const appended = (text) => ({ [LOCK]: `${PAGE}${text}\n` });
