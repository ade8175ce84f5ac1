// Reading the pages takes seconds, and a lookup should take none. So `cite`, `man`, `search` and `test`
// read what the compile step left in lib/snapshot, unless the checkout has changed since.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Behavior, Column, RetiredId } from '../manual/model.js';
import type { SearchData } from '../manual/present/search/query.js';
import type { Layout } from '../manual/present/text/layout.js';
import { packagePath } from '../support/package.js';
import type { KnownDeviation } from './known-deviations.js';
import type { LibraryRun } from './library-runs.js';
import type { ChoosableTest } from './tests.js';

export const SNAPSHOT = packagePath('lib/snapshot');

/** Its results have no traces. */
export type SlimBehavior = Omit<Behavior, 'deviations'>;

export interface Catalog {
  /** Each behavior's id, with the name of its page. */
  behaviors: [id: string, page: string][];
  retired: RetiredId[];
  targets: Column[];
}

/** Each is a file, so that a command parses only what it needs. */
export interface Parts {
  catalog: Catalog;
  /** Each page's and each function's name, with its page. */
  names: [string, { page: string; section: 3 | 7 }][];
  search: SearchData;
  tests: ChoosableTest[];
  deviations: KnownDeviation[];
  /** By id. */
  runs: Record<string, LibraryRun[]>;
  [page: `page.${string}`]: Layout;
  [behaviorsOfPage: `behaviors.${string}`]: SlimBehavior[];
}

export interface Stamp {
  fingerprint: string;
  problems: number;
}

export type Lookup = <Name extends keyof Parts>(name: Name) => Parts[Name];

export function behaviorIn(lookup: Lookup, { behaviors }: Catalog, id: string): SlimBehavior | undefined {
  const [, page] = behaviors.find(([known]) => known === id) ?? [];
  return page === undefined ? undefined : lookup(`behaviors.${page}`).find((one) => one.id === id);
}

/** Changes with any file that the snapshot is made from. */
export function fingerprint(root = packagePath()): string {
  const describe = (path: string): string => {
    const stats = statSync(join(root, path), { throwIfNoEntry: false });
    if (!stats?.isDirectory()) return `${path} ${stats?.size} ${stats?.ctimeMs}\n`;
    return readdirSync(join(root, path))
      .map((name) => describe(`${path}/${name}`))
      .join('');
  };
  return ['content', 'spec-tests', 'results', 'src/manual', 'src/project', 'src/scenario']
    .map(describe)
    .join('');
}

/** The files are ASCII, for which Latin-1 is the quickest decoding. */
export function readPart<T>(name: string): T {
  return JSON.parse(readFileSync(join(SNAPSHOT, `${name}.json`), 'latin1'));
}

export function freshStamp(): Stamp | undefined {
  if (!existsSync(join(SNAPSHOT, 'stamp.json'))) return undefined;
  const stamp = readPart<Stamp>('stamp');
  // Installing resets every file's times, and leaves out the script that could renew the snapshot.
  const installed = !existsSync(packagePath('scripts/compile.mjs'));
  return installed || stamp.fingerprint === fingerprint() ? stamp : undefined;
}

/** The snapshot, if it is of a manual with no problems and nothing has changed since. */
export const soundSnapshot = (): Lookup | undefined => (freshStamp()?.problems === 0 ? readPart : undefined);
