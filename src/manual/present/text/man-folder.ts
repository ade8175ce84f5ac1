import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Manual } from '../../model.js';
import { layOutPages } from './layout.js';
import { toRoff } from './roff.js';

/** Writes man3/ and man7/, with a file for every function. */
export function writeManPages(folder: string, manual: Manual, version: string): void {
  // The pages are as old as their newest results, so that the same input gives the same files.
  const dates = manual.targets.flatMap(({ date = '' }) => (/^\d{4}-\d\d-\d\d$/.test(date) ? date : []));
  const date = dates.sort().at(-1) ?? new Date().toISOString().slice(0, 10);
  for (const layout of layOutPages(manual)) {
    const { name, names, section } = layout;
    const pathOf = (page: string): string => join(folder, `man${section}`, `${page}.${section}`);
    const roff = toRoff(layout, version, date);
    mkdirSync(join(folder, `man${section}`), { recursive: true });
    writeFileSync(pathOf(name), roff);
    // Links rather than `.so` requests, which mandoc warns of. Not every file system has them.
    for (const other of names.filter((one) => one !== name)) {
      try {
        symlinkSync(`${name}.${section}`, pathOf(other));
      } catch {
        writeFileSync(pathOf(other), roff);
      }
    }
  }
}
