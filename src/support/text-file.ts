import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { InputError } from './errors.js';

const MEBIBYTE = 1024 * 1024;

const READ_ERRORS: Record<string, string> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EACCES: 'permission denied',
  ELOOP: 'too many symbolic links',
};

/**
 * Reads UTF-8, or UTF-16 with a byte-order mark, and gives text with `\n` line ends. An encoding that
 * could only be guessed is an InputError, as is a file that cannot be read or is over the limit.
 * With `onCodePage`, bytes that are not UTF-8 become U+FFFD instead, and it is told the first such line.
 */
export function readTextFile(file: string, limitInMiB = 1, onCodePage?: (line: number) => void): string {
  const refuse = (message: string, line = 1): never => {
    throw new InputError([{ file, line, message }]);
  };
  let bytes: Buffer;
  try {
    const stats = statSync(file);
    if (!stats.isFile()) refuse(stats.isDirectory() ? 'is a folder, not a file' : 'is not a regular file');
    if (stats.size > limitInMiB * MEBIBYTE) refuse(`is larger than the limit of ${limitInMiB} MiB`);
    bytes = readFileSync(file);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    return refuse(`cannot be read: ${READ_ERRORS[code] ?? code}`);
  }
  const text = decode(bytes, refuse, onCodePage)
    .replace(/^\uFEFF+/, '')
    .replace(/\r{0,2}\n|\r/g, '\n');
  const nul = text.indexOf('\0');
  if (nul >= 0) {
    refuse(
      'has a NUL byte, so it is binary, UTF-32, or UTF-16 with no byte-order mark; save it as UTF-8',
      lineAt(text, nul),
    );
  }
  return text;
}

/** The line, counted from 1, that holds the character at `offset`. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

function decode(
  bytes: Buffer,
  refuse: (message: string, line?: number) => never,
  onCodePage?: (line: number) => void,
): string {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
  if (encoding) {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      return refuse('starts as UTF-16 but is damaged or cut short; save it again as UTF-8');
    }
  }
  if (isUtf8(bytes) || bytes.includes(0)) return bytes.toString();
  const lines = bytes.toString('latin1').split('\n');
  const line = lines.findIndex((text) => !isUtf8(Buffer.from(text, 'latin1'))) + 1;
  if (!onCodePage)
    refuse('is not UTF-8, and may be in a legacy code page such as Windows-1252; save it as UTF-8', line);
  onCodePage?.(line);
  return bytes.toString();
}
