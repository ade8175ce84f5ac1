// Where compiled tests are kept, and how to tell that the compiler or its library has changed since.
import { createHash } from 'node:crypto';
import { accessSync, constants, mkdirSync, readdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { makeTemporaryFolder } from '../../support/paths.js';

const KEEP_MS = 14 * 24 * 60 * 60 * 1000;

export const digest = (...parts: unknown[]): string =>
  createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 16);

/** Changes when any of the files does. A word that names no file counts as absent. */
export const fingerprint = (files: string[]): string =>
  digest(
    files.map((file) => {
      try {
        const stats = statSync(file);
        return stats.isFile() ? [resolve(file), stats.size, stats.mtimeMs, stats.ctimeMs] : resolve(file);
      } catch {
        return null;
      }
    }),
  );

/** Every file that a command's first word could be. */
export const candidatesOnPath = (program: string): string[] =>
  (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, program));

const scratchFolders = new Set<string>();

export function removeScratchFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
  scratchFolders.delete(folder);
}

process.on('exit', () => scratchFolders.forEach(removeScratchFolder));

/** A folder that goes away with this process at the latest. */
export function scratchFolder(): string {
  const folder = makeTemporaryFolder('pthread-spec-');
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
    for (const name of readdirSync(root).filter((entry) => /^cc-[0-9a-f]{16}$/.test(entry))) {
      const other = join(root, name);
      if (Date.now() - statSync(other).mtimeMs > KEEP_MS) rmSync(other, { recursive: true, force: true });
    }
    return folder;
  } catch {
    return undefined;
  }
}
