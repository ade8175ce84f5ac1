// Writes where `> FILE` would, but never leaves half a file.
import {
  accessSync,
  appendFileSync,
  chmodSync,
  chownSync,
  constants,
  fstatSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { UsageError } from './errors.js';
import { destinationOf } from './paths.js';
import { explaining } from './system-errors.js';

const statOf = (file: string): Stats | undefined => statSync(file, { throwIfNoEntry: false });

/** The stream that already writes to this file, as with /dev/stdout. */
const ownStream = ({ dev, ino }: Stats): NodeJS.WriteStream | undefined =>
  [process.stdout, process.stderr].find(
    ({ fd }) => ino !== 0 && fstatSync(fd).ino === ino && fstatSync(fd).dev === dev,
  );

/** A device, a pipe, or a descriptor that the shell opened: nothing can take its place. */
const isStream = (file: string, stats: Stats): boolean =>
  !stats.isFile() || /^\/(dev|proc\/\w+)\/fd\//.test(resolve(file));

/** Whether writing to it would take the place of what it holds, now or later. */
export function isReplaceable(file: string): boolean {
  const stats = statOf(file);
  return !stats || !(ownStream(stats) || isStream(file, stats));
}

/** Fails before the work is done, not after. */
export function checkOutputFile(file: string): void {
  explaining(`cannot write ${file}`, () => {
    const stats = statOf(file);
    if (stats?.isDirectory() || file.endsWith('/')) {
      throw new UsageError(`cannot write ${file}: it is a folder, and --out needs a file`);
    }
    if (!stats || !ownStream(stats)) accessSync(stats ? file : dirname(destinationOf(file)), constants.W_OK);
  });
}

function replace(file: string, text: string, old: Stats | undefined): void {
  const temporary = join(dirname(file), `.pthread-spec-${process.pid}.tmp`);
  try {
    writeFileSync(temporary, text, { mode: old?.mode });
    if (old && process.getuid?.() === 0)
      ignoring(['EPERM', 'EINVAL'], () => chownSync(temporary, old.uid, old.gid));
    // Some file systems have no modes.
    if (old) ignoring(['EPERM', 'ENOTSUP'], () => chmodSync(temporary, old.mode));
    renameSync(temporary, file);
  } catch (error) {
    ignoring(['EROFS'], () => rmSync(temporary, { force: true }));
    // A file may be writable where its folder is not, or be mounted into a container.
    if (!old || !hasCode(error, ['EACCES', 'EPERM', 'EROFS', 'EBUSY'])) throw error;
    writeFileSync(file, text);
  }
}

const hasCode = (error: unknown, codes: string[]): boolean =>
  codes.includes((error as NodeJS.ErrnoException).code ?? '');

function ignoring(codes: string[], action: () => void): void {
  try {
    action();
  } catch (error) {
    if (!hasCode(error, codes)) throw error;
  }
}

/** A regular file holds its old text or the new, and keeps its mode. Links are followed. */
export function writeWholeFile(file: string, text: string): void {
  explaining(`cannot write ${file}`, () => {
    const stats = statOf(file);
    const stream = stats && ownStream(stats);
    if (stream) stream.write(text);
    else if (stats && isStream(file, stats)) ignoring(['EPIPE'], () => appendFileSync(file, text));
    else replace(destinationOf(file), text, stats);
  });
}
