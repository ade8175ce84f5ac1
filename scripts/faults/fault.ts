// Reads planted faults: C files whose opening comment says what the library does wrong.
import { basename, dirname, join, resolve } from 'node:path';
import { InputError, NoMatchError, type Problem, UsageError } from '../../src/support/errors.js';
import { filesUnder } from '../../src/support/folder-listing.js';
import { packagePath } from '../../src/support/package.js';
import { matcher } from '../../src/support/pattern.js';
import { didYouMean } from '../../src/support/suggest.js';
import { readTextFile } from '../../src/support/text-file.js';

export const FAULT_KINDS = [
  'count',
  'extreme',
  'crossed',
  'rare',
  'after-release',
  'leak',
  'shared-state',
  'totals',
  'signal-safety',
  'partial',
  'setup',
];

export interface Fault {
  name: string;
  file: string;
  /** The opening comment. */
  description: string;
  /** The behavior that must catch it, and the line that says so. A blind fault names none. */
  breaks?: { id: string; line: number };
  kind?: string;
}

const nameOf = (file: string): string => basename(file, '.c');

const faultFiles = (folder: string): string[] =>
  filesUnder(folder, 'folder of faults')
    .filter((file) => file.endsWith('.c'))
    .map((file) => join(resolve(folder), file));

function readFault(file: string, isBlind: boolean, problems: Problem[]): Fault {
  const complain = (line: number, message: string): void => void problems.push({ file, line, message });
  const name = nameOf(file);
  if (!/^[a-z\d]+(-[a-z\d]+)*$/.test(name)) complain(1, "a fault's name is lower-case words with hyphens");
  const description = /^\s*\/\*[\s\S]*?(?=\*\/)/.exec(readTextFile(file))?.[0] ?? '';
  if (!description) complain(1, 'a fault opens with a /* comment */ on what the library does wrong');
  if (isBlind || !description) return { name, file, description };

  const lines = description.split('\n');
  const field = (label: string): { value: string; line: number } | undefined => {
    const [first, second] = lines.flatMap((text, index) =>
      text.startsWith(` * ${label}:`) ? { value: text.replace(/^.*?:/, '').trim(), line: index + 1 } : [],
    );
    if (!first) complain(lines.length, `the opening comment has no line " * ${label}: ..."`);
    if (second) complain(second.line, `a fault has only one ${label} line`);
    return first;
  };
  const [breaks, kind] = [field('Breaks'), field('Kind')];
  if (breaks && !/^[\w-]+$/.test(breaks.value)) complain(breaks.line, 'Breaks takes the id of one behavior');
  if (kind && !FAULT_KINDS.includes(kind.value)) {
    complain(kind.line, `the kind "${kind.value}" is not one of ${FAULT_KINDS.join(', ')}`);
  }
  return {
    name,
    file,
    description,
    breaks: breaks && { id: breaks.value, line: breaks.line },
    kind: kind?.value,
  };
}

/** A pattern is a fault's name, a glob over names, or a family. Each must match. */
function choose(files: string[], patterns: string[]): string[] {
  if (patterns.length === 0) return files;
  const familyOf = (file: string): string => basename(dirname(file));
  const names = new Set(files.flatMap((file) => [nameOf(file), familyOf(file)]));
  const matches = patterns.map((pattern) => {
    const isMatch = matcher(pattern);
    const found = files.filter(
      (file) => familyOf(file) === pattern || isMatch({ id: nameOf(file), functions: [] }),
    );
    if (found.length === 0)
      throw new NoMatchError([`no fault matches ${pattern}${didYouMean(pattern, names)}`]);
    return found;
  });
  return files.filter((file) => matches.some((found) => found.includes(file)));
}

/** The faults under `folder` that match any pattern, or all if there is none. */
export function readFaults(
  patterns: string[] = [],
  { folder = packagePath('tests', 'faults'), isBlind = false } = {},
): Fault[] {
  const files = choose(faultFiles(folder), patterns);
  if (files.length === 0) throw new UsageError(`there is no .c file in ${folder}`);
  const problems: Problem[] = [];
  const faults = files.map((file) => readFault(file, isBlind, problems));
  if (problems.length > 0) throw new InputError(problems);
  return faults;
}
