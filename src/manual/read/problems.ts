import { isAbsolute, relative } from 'node:path';
import { formatProblem, InputError, type Problem } from '../../support/errors.js';
import type { Place } from '../model.js';
import type { Report } from './yaml.js';

/** Runs `read`, and keeps the problems that it throws, so that one run reports them all. */
export function collect<T>(problems: Problem[], read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problems.push(...error.problems);
    return undefined;
  }
}

export const reportTo =
  (problems: Problem[], file: string): Report =>
  (line, message, level) =>
    void problems.push({ file, line, message, ...(level && { level }) });

export const problemAt = ({ file, line }: Place, message: string): Problem => ({ file, line, message });

/** Relative to the working folder, if it is inside. */
function shortPath(file: string): string {
  const short = relative('.', file);
  return !short || short.startsWith('..') || isAbsolute(short) ? file : short;
}

export const describePlace = ({ file, line }: Place): string => `${shortPath(file)}:${line}`;

/** Each once, by file and line. */
export function tidy(problems: Problem[]): Problem[] {
  const short = problems.map(({ file, message, ...rest }) => ({
    ...rest,
    file: shortPath(file),
    message: message.replace(/\p{Cc}+/gu, ' '),
  }));
  return [...new Map(short.map((problem) => [formatProblem(problem), problem])).values()].sort(
    (a, b) => a.file.localeCompare(b.file, 'en') || a.line - b.line,
  );
}
