// Where compiled tests are kept.
import { createHash } from 'node:crypto';
import {
  accessSync,
  constants,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  statSync,
  utimesSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { makeTemporaryFolder } from '../../support/paths.js';
import { explaining } from '../../support/system-errors.js';

const KEEP_MS = 14 * 24 * 60 * 60 * 1000;

export const digest = (...parts: unknown[]): string =>
  createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 16);

const scratchFolders = new Set<string>();

export function removeScratchFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  scratchFolders.delete(folder);
}

process.on('exit', () => scratchFolders.forEach(removeScratchFolder));

/** A folder that goes away with this process at the latest. */
export function scratchFolder(parent?: string): string {
  const folder = parent
    ? explaining(`cannot write in ${parent}`, () => mkdtempSync(join(parent, 'cc-run-')))
    : makeTemporaryFolder('pthread-spec-');
  scratchFolders.add(folder);
  return folder;
}

/** The cache folder for this key, if there can be one. Unused ones are dropped. */
export function cacheFolder(key: string): string | undefined {
  const { PTHREAD_SPEC_CACHE, XDG_CACHE_HOME } = process.env;
  try {
    const root = resolve(
      PTHREAD_SPEC_CACHE || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'pthread-spec'),
    );
    const folder = join(root, `cc-${key}`);
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    utimesSync(folder, new Date(), new Date());
    for (const name of readdirSync(root).filter((entry) => /^cc-([0-9a-f]{16}|run-\w{6})$/.test(entry))) {
      const other = join(root, name);
      const used = statSync(other, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
      if (Date.now() - used > KEEP_MS) rmSync(other, { recursive: true, force: true });
    }
    return folder;
  } catch {
    return undefined;
  }
}
