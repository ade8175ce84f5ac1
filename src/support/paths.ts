import { lstatSync, mkdtempSync, readlinkSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { explaining } from './system-errors.js';

/** The real path that writing to `path` would reach, also where a link leads to nothing yet. */
export function destinationOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT' || dirname(path) === path) throw error;
  }
  const folder = destinationOf(dirname(path));
  const place = join(folder, basename(path));
  if (!lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) return place;
  const target = readlinkSync(place);
  return destinationOf(isAbsolute(target) ? target : folder + sep + target);
}

export const temporaryFolderFailure = (): string =>
  `cannot write in ${tmpdir()} (TMPDIR chooses this folder)`;

/** The real path of a new folder, which the caller removes. */
export const makeTemporaryFolder = (prefix: string): string =>
  explaining(temporaryFolderFailure(), () => realpathSync(mkdtempSync(join(tmpdir(), prefix))));
