// Moves new files into an output folder so that a kill at any moment can be made good.
//
// One rename of the work folder to MOVING commits to the new files. The moves after it are, in order: the old
// files out, the old manifest out, the new files in, the new manifest in. Where the two manifests lie tells how
// far they got. Undoing passes back through the same states, so a kill during that is made good too.
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { UsageError } from './errors.js';

/** Lists the files that the last run wrote. */
export const MANIFEST = '.pthread-spec-files.json';
export const WORK_PREFIX = '.pthread-spec-work-';
const MOVING = `${WORK_PREFIX}moving`;
const PATIENCE_MS = 10_000;
const POLL_MS = 20;

export const stagingIn = (work: string): string => join(work, 'new');

/** Relative paths of all but folders. A symbolic link counts as a file and is not followed. */
function filesIn(folder: string, prefix = ''): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.name.startsWith(WORK_PREFIX) || entry.name === MANIFEST) return [];
    const path = prefix + entry.name;
    return entry.isDirectory() ? filesIn(join(folder, entry.name), `${path}/`) : path;
  });
}

function foldersAbove(file: string): string[] {
  const parent = posix.dirname(file);
  return parent === '.' ? [] : [parent, ...foldersAbove(parent)];
}

export function readManifest(out: string): Set<string> {
  const file = join(out, MANIFEST);
  return new Set(existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : []);
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function refuseCollisions(out: string, theirs: string[], fresh: string[]): void {
  const files = new Set(fresh);
  const folders = new Set(fresh.flatMap(foldersAbove));
  const collision = theirs.find(
    (file) => files.has(file) || folders.has(file) || foldersAbove(file).some((above) => files.has(above)),
  );
  if (collision) {
    throw new UsageError(
      `${join(out, collision)} is in the way, and pthread-spec did not write it; move it or choose another --out`,
    );
  }
}

function removeEmptyFolders(root: string, files: string[]): void {
  for (const folder of [...new Set(files.flatMap(foldersAbove))].sort().reverse()) {
    try {
      rmdirSync(join(root, folder));
    } catch {
      // It still holds something, or is gone already.
    }
  }
}

function move(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  renameSync(from, to);
}

/** Makes the moves that are left, and notes in `undo` how to take each back. */
function moveTheRest(out: string, undo: (() => void)[] = []): void {
  const [staging, aside] = [stagingIn(join(out, MOVING)), join(out, MOVING, 'old')];
  if (!existsSync(join(staging, MANIFEST))) return;
  const written = readManifest(out);
  const present = filesIn(out);
  const fresh = filesIn(staging);
  refuseCollisions(
    out,
    present.filter((file) => !written.has(file)),
    fresh,
  );

  const moveAll = (files: string[], from: string, to: string): void => {
    for (const file of files) {
      move(join(from, file), join(to, file));
      undo.push(() => move(join(to, file), join(from, file)));
    }
  };
  moveAll(
    present.filter((file) => written.has(file)),
    out,
    aside,
  );
  if (existsSync(join(out, MANIFEST))) moveAll([MANIFEST], out, aside);
  if (existsSync(aside)) removeEmptyFolders(out, filesIn(aside));
  undo.push(() => removeEmptyFolders(out, fresh));
  moveAll([...fresh, MANIFEST], staging, out);
}

/** A live run needs well under a second. The limit is for a process that took over a dead one's id. */
function waitForMover(moving: string): void {
  const file = join(moving, 'pid');
  const pid = existsSync(file) ? Number(readFileSync(file, 'utf8')) : 0;
  for (let waited = 0; waited < PATIENCE_MS && pid > 0 && pid !== process.pid; waited += POLL_MS) {
    if (!existsSync(moving) || !isRunning(pid)) return;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
  }
}

/** Completes the swap of a run that was killed, if there is one. */
export function finishSwap(out: string): void {
  const moving = join(out, MOVING);
  waitForMover(moving);
  if (!existsSync(moving)) return;
  moveTheRest(out);
  rmSync(moving, { recursive: true, force: true });
}

/** Replaces the files of the manifest by those staged in `work`. Synchronous, so that no signal handler runs halfway. */
export function swapIn(out: string, work: string): void {
  writeFileSync(join(stagingIn(work), MANIFEST), JSON.stringify(filesIn(stagingIn(work)).sort()));
  writeFileSync(join(work, 'pid'), String(process.pid));
  move(work, join(out, MOVING));
  const undo: (() => void)[] = [];
  try {
    moveTheRest(out, undo);
  } catch (error) {
    for (const step of undo.reverse()) step();
    renameSync(join(out, MOVING), work);
    throw error;
  }
  renameSync(join(out, MOVING), work);
}
