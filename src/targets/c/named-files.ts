// The files behind the words of a command, and whether they have changed.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, type Stats, statSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { digest } from './cache.js';

const MOST_READ = 8 * 1024 * 1024;
const LONGEST_SCRIPT = 256 * 1024;

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const isFile = (path: string): boolean => statOf(path)?.isFile() ?? false;

/** Nobody can set a ctime, so this also tells a file that was replaced with its mtime kept. */
export const stampOf = (paths: string[]): string =>
  digest(paths.map(statOf).map((stats) => stats && [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs]));

function readUpTo(file: string, most: number): Buffer | undefined {
  try {
    return statSync(file).size <= most ? readFileSync(file) : undefined;
  } catch {
    return undefined;
  }
}

/** A digest of the bytes, or the stamp of a file as large as a compiler. */
export function contentsOf(file: string): string {
  const bytes = readUpTo(file, MOST_READ);
  return bytes ? createHash('sha1').update(bytes).digest('hex') : stampOf([file]);
}

/** Whatever may be a path in a tool's output or a script. Too many do no harm. */
export const wordsOf = (text: string): string[] => [
  ...text
    .split('\n')
    .map((line) =>
      line.trim().replace(/^attempt to open | succeeded$|^opened script file |\([^()]*\)$/g, ''),
    ),
  ...Array.from(
    text.matchAll(/"([^"\n]*)"|'([^'\n]*)'|\(([^()\n]*)\)/g),
    (found) => found[1] ?? found[2] ?? found[3] ?? '',
  ),
  ...text.split(/[\s"'`();]+/),
];

const pathsIn = (word: string): string[] =>
  [word, ...word.split(/[,=:]/)]
    .map((part) => part.replace(/^(@|-[ILBT]|-isystem|-include)/, ''))
    .filter(Boolean);

const onPath = (name: string): string[] =>
  /^\w[\w.+-]*$/.test(name)
    ? (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name))
    : [];

const isTool = (file: string): boolean =>
  isFile(file) && (/\.(sh|py)$/.test(file) || ((statOf(file)?.mode ?? 0) & 0o111) !== 0);

/** The files and folders that the words name, and those that a response file, a script or a thin archive among them does. */
export function filesNamedBy(command: string[], more: string[] = []): string[] {
  const found = new Set<string>();
  const queue = new Set([...command, ...more]);
  const add = (path: string, isResponse = false): void => {
    const stats = statOf(path);
    if (!(stats?.isFile() || stats?.isDirectory()) || /^\/(dev|proc|sys)\//.test(path)) return;
    if (found.has(resolve(path)) && !isResponse) return;
    found.add(resolve(path));
    const text = readUpTo(path, LONGEST_SCRIPT)?.toString() ?? '';
    if (isResponse) for (const word of wordsOf(text)) queue.add(word);
    else if (text.startsWith('!<thin>')) {
      for (const [, member = ''] of text.matchAll(/^(.+)\/$/gm)) add(resolve(dirname(path), member));
    } else if (text.startsWith('#!')) {
      for (const word of new Set(text.replace(/^\s*#.*/gm, '').split(/[\s"'`();=}]+/))) {
        const places = [word, join(dirname(path), word.replace(/^\$\w+/, '')), ...onPath(word)];
        for (const tool of places.filter(isTool)) add(tool);
      }
    }
  };
  for (const word of queue) for (const path of pathsIn(word)) add(path, word.includes(`@${path}`));
  for (const tool of command.flatMap(onPath).filter(isTool)) add(tool);
  return [...found];
}

/** Changes with the shared libraries that `--run` or the environment puts under a program. */
export function loadedBy(prefix: string[]): string {
  const words = [...prefix, process.env.LD_PRELOAD ?? '', process.env.LD_LIBRARY_PATH ?? ''];
  const librariesIn = (folder: string): string[] =>
    statOf(folder)?.isDirectory()
      ? readdirSync(folder)
          .filter((name) => /\.so\b/.test(name))
          .map((name) => join(folder, name))
      : [];
  const paths = filesNamedBy(words);
  const libraries = paths.flatMap((path) => [path, join(path, 'lib')]).flatMap(librariesIn);
  return digest(words, stampOf([...paths.filter(isFile), ...libraries]));
}
