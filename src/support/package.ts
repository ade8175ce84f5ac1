import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** A path inside the installed package, which is only ever read. */
export const packagePath = (...parts: string[]): string => join(root, ...parts);

export const readPackage = (): { version: string; description: string } =>
  JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
