// The tests in this folder run the library in a process of its own, as a user's project does.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { packagePath } from '../../../lib/support/package.js';

/** A folder with these files, in which `pthread-spec` is installed. It lasts until the test ends. */
export function project(files) {
  const folder = mkdtempSync(join(tmpdir(), 'pthread-project-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(packagePath(), join(folder, 'node_modules/pthread-spec'), 'junction');
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

/** A watchdog, since Vitest's own cannot interrupt a blocking call. */
const timeout = 120_000;

export const runNode = (cwd, args, options) =>
  spawnSync(process.execPath, args, { cwd, encoding: 'utf8', timeout, ...options });
