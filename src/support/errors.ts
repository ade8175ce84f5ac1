/** Wrong usage or a missing tool. The command prints the message and exits with 2. */
export class UsageError extends Error {}

/** Nothing is known by what the user typed. The command prints each miss and exits with 1. */
export class NoMatchError extends Error {
  constructor(
    readonly misses: string[],
    readonly suggestions: string[] = [],
  ) {
    super(misses.join('\n'));
  }
}

/** Something wrong in a file. */
export interface Problem {
  file: string;
  line: number;
  message: string;
  /** The file is used all the same, though perhaps not as its author meant. */
  level?: 'warning';
}

export const formatProblem = ({ file, line, message, level }: Problem): string =>
  `${file}:${line}: ${level ? `${level}: ` : ''}${message}`;

export const isWarning = ({ level }: Problem): boolean => level === 'warning';
export const isError = (problem: Problem): boolean => !isWarning(problem);

/** Bad pages, scenarios or result files. The command prints each problem and exits with 1. */
export class InputError extends Error {
  constructor(readonly problems: Problem[]) {
    super(problems.map(formatProblem).join('\n'));
  }
}
