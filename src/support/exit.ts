// How a command ends: only a bug gives a stack trace.
import { fstatSync, writeFileSync } from 'node:fs';
import { InputError, NoMatchError, UsageError } from './errors.js';
import { explained, systemCause } from './system-errors.js';

const KEPT_AT_EACH_END = 400;

/** A message may repeat an argument of any length. */
export const shortened = (text: string): string =>
  text.replace(/[^\n]+/g, (line) =>
    line.length > 2 * KEPT_AT_EACH_END
      ? `${line.slice(0, KEPT_AT_EACH_END)} ... ${line.slice(-KEPT_AT_EACH_END)}`
      : line,
  );

const complain = (message: string): void => console.error(`pthread-spec: ${shortened(message)}`);

/** Prints what went wrong, and gives the exit status. */
export function reportFailure(error: unknown): number {
  if (error instanceof InputError) {
    console.error(shortened(error.message));
    return 1;
  }
  if (error instanceof NoMatchError) {
    for (const miss of error.misses) complain(miss.replace(/\p{Cc}/gu, ' '));
    if (error.suggestions.length > 0) console.error(['Did you mean:', ...error.suggestions].join('\n  '));
    return 1;
  }
  const cause = systemCause(error);
  if (cause) {
    const { syscall, path } = error as NodeJS.ErrnoException;
    complain(syscall ? `${cause} (${[syscall, path].join(' ').trim()})` : cause);
  } else if (error instanceof UsageError) complain(error.message);
  else throw error;
  return 2;
}

/** A reader such as `head` may leave early, and the work goes on. Output lost in any other way is a failure. */
export function guardOutput(): void {
  const { stdout, stderr } = process;
  stderr.on('error', () => {});
  stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE' || error.code === 'ECONNRESET') return;
    process.exit(reportFailure(explained('cannot write the output', error)));
  });
  // Node writes to a file once, and does not notice when a full disk takes only a part.
  if (!fstatSync(stdout.fd).isFile()) return;
  stdout._write = (chunk, _encoding, done) => {
    try {
      writeFileSync(stdout.fd, chunk);
    } catch (error) {
      return done(error as Error);
    }
    done();
  };
}
