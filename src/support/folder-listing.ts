import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { explaining } from './system-errors.js';

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/**
 * The sorted, relative paths of the files under `root`, outside hidden folders and node_modules. Links are
 * followed, but not in a circle. `what` names the folder in the UsageError if it cannot be read.
 */
export function filesUnder(root: string, what: string): string[] {
  const walk = (path: string, above: string[]): string[] => {
    const folder = join(root, path);
    const names = explaining(`cannot read the ${what} ${folder}`, () => readdirSync(folder));
    const real = realpathSync(folder);
    if (above.includes(real)) return [];
    return names
      .filter((name) => !name.startsWith('.') && name !== 'node_modules')
      .flatMap((name) =>
        isFolder(join(folder, name)) ? walk(join(path, name), [...above, real]) : join(path, name),
      );
  };
  return walk('', []).sort();
}
