// Replaces what an earlier run wrote in a folder, all or nothing, and touches no other file.
import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  statSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { withCleanup } from './cleanup.js';
import { UsageError } from './errors.js';
import {
  finishSwap,
  isRunning,
  MANIFEST,
  readManifest,
  stagingIn,
  swapIn,
  WORK_PREFIX,
} from './folder-swap.js';
import { destinationOf } from './paths.js';
import { explained, explaining } from './system-errors.js';

/** The process id follows. It means something only on this host, and the folder may be shared. */
const WORK_OF_THIS_HOST = `${WORK_PREFIX}${hostname().replace(/\W/g, '_')}-`;

const nearestExisting = (path: string): string => (existsSync(path) ? path : nearestExisting(dirname(path)));

/** A folder on the file system of `folder`, so that renaming works; outside it where possible. */
function placeForWork(folder: string): string {
  if (!existsSync(folder)) return nearestExisting(folder);
  const parent = dirname(folder);
  try {
    accessSync(parent, constants.R_OK | constants.W_OK);
    return statSync(parent).dev === statSync(folder).dev ? parent : folder;
  } catch {
    return folder;
  }
}

const removeWork = (work: string): void => rmSync(work, { recursive: true, force: true, maxRetries: 3 });

function removeAbandonedWork(place: string): void {
  try {
    for (const name of readdirSync(place).filter((entry) => entry.startsWith(WORK_OF_THIS_HOST))) {
      if (!isRunning(Number.parseInt(name.slice(WORK_OF_THIS_HOST.length), 10)))
        removeWork(join(place, name));
    }
  } catch {
    // It is another user's, and does no harm.
  }
}

/** Makes `out` whole again, if a run was killed while it moved its files in. */
export function repairFolder(out: string): void {
  explaining(`cannot finish what an interrupted run began in ${out}`, () => finishSwap(out));
}

function isOursOrEmpty(folder: string): boolean {
  if (!existsSync(join(folder, MANIFEST)))
    return readdirSync(folder).every((name) => name.startsWith(WORK_PREFIX));
  try {
    return Boolean(readManifest(folder));
  } catch {
    return false;
  }
}

/**
 * Throws the UsageError that `writeFolder` would, so that a command can refuse before slow work.
 * Repairs the folder first, and gives its real path.
 */
export function checkOutputFolder(out: string): string {
  if (!out) throw new UsageError('--out needs the name of a folder');
  return explaining(`cannot write ${out}`, () => {
    const stats = statSync(out, { throwIfNoEntry: false });
    if (stats && !stats.isDirectory()) throw new UsageError(`${out} is a file; --out needs a folder`);
    const folder = destinationOf(out);
    repairFolder(folder);
    if (stats && !isOursOrEmpty(folder)) {
      throw new UsageError(
        `${folder} is not empty, and pthread-spec did not write it; give --out a new or empty folder`,
      );
    }
    accessSync(nearestExisting(folder), constants.W_OK);
    removeAbandonedWork(placeForWork(folder));
    return folder;
  });
}

/**
 * Calls `write` with an empty folder, whose files then replace those that the last call put in `out`.
 * A failure or Ctrl-C leaves `out` as it was. Files that anyone else put there stay, and a folder that
 * holds only such files is refused with a UsageError.
 */
export async function writeFolder<T>(out: string, write: (staging: string) => T | Promise<T>): Promise<T> {
  const folder = checkOutputFolder(out);
  let work: string | undefined;
  try {
    return await withCleanup(
      () => work && removeWork(work),
      async () => {
        work = mkdtempSync(join(placeForWork(folder), `${WORK_OF_THIS_HOST}${process.pid}-`));
        mkdirSync(stagingIn(work));
        const result = await write(stagingIn(work));
        // Lets a Ctrl-C that came during synchronous writing take effect first.
        await setImmediate();
        // The folder may have changed meanwhile.
        swapIn(checkOutputFolder(folder), work);
        return result;
      },
    );
  } catch (error) {
    throw explained(`cannot write ${out}`, error);
  }
}
