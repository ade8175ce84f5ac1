// Failures of the machine, such as a full disk, as one line for the user.
import { UsageError } from './errors.js';

/** As a compiler or a bundler words it, which passes on no error code. */
const FULL_DISK = /no space left on device|disk quota exceeded/i;

/** Node has no name for it. */
const LINUX_EDQUOT = -122;

export const fullDiskIn = (output: string): string | undefined => FULL_DISK.exec(output)?.[0].toLowerCase();

/** Why the system refused, such as `permission denied`. Undefined for any other error, which is a bug. */
export function systemCause(error: unknown): string | undefined {
  if (!(error instanceof Error) || error instanceof UsageError) return undefined;
  const { errno, code, cause, message } = error as NodeJS.ErrnoException;
  if (errno === LINUX_EDQUOT) return 'disk quota exceeded';
  if (typeof errno === 'number') return /^[A-Z\d]+: ([^,]+),/.exec(message)?.[1] ?? code;
  return systemCause(cause) ?? fullDiskIn(message);
}

/** A UsageError that starts with `failure` if the system caused `error`; otherwise `error` itself. */
export function explained(failure: string, error: unknown): unknown {
  const cause = systemCause(error);
  return cause ? new UsageError(`${failure}: ${cause}`) : error;
}

export function explaining<T>(failure: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw explained(failure, error);
  }
}
