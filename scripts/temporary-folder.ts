import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { withCleanup } from '../src/support/cleanup.js';

export function inTemporaryFolder<T>(work: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'pthread-spec-script-'));
  return withCleanup(
    () => rmSync(folder, { recursive: true, force: true }),
    () => work(folder),
  );
}
