// The checks that C's compiler would make, and the crashes that C would have, as errors that name the
// function and the argument. JavaScript would turn a wrong value into some integer, and carry on.

import { isMapped } from './cells.js';
import { requireThread } from './context.js';
import { show, wrongNumber, wrongType } from './refusals.js';
import { sizeof } from './types.js';

/** Gives the value as the library uses it, or throws. `name` is the argument's, in the function `call`. */
export type Check<T = unknown> = (value: unknown, call: string, name: string) => T;

export function integer(least: number, most: number, wanted: string): Check<number> {
  return (value, call, name) =>
    typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most
      ? value
      : wrongNumber(value, call, name, wanted);
}

/** Signed or unsigned. Whether the call can use it is for the call to say, as with EINVAL. */
export const INT = integer(-(2 ** 31), 2 ** 32 - 1, 'a 32-bit integer');
/** A size that is only compared with its bounds, so that no integer is misread. */
export const ANY_SIZE = integer(-Infinity, Infinity, 'a size in bytes');
export const BYTE_COUNT = integer(0, Infinity, 'a size in bytes');

/** A `void *`, the contents of a cell or a flag, which in C may also be NULL, true or false. */
export const VALUE: Check<number> = (value, call, name) =>
  value === null || typeof value === 'boolean' ? Number(value) : INT(value, call, name) | 0;

export const TEXT: Check<string> = (value, call, name) => {
  if (typeof value !== 'string') return wrongType(value, call, name, 'a string');
  return value.isWellFormed() ? value : wrongType(value, call, name, 'a string that UTF-8 can hold');
};

export const FUNCTION: Check<CallableFunction> = (value, call, name) =>
  typeof value === 'function' ? value : wrongType(value, call, name, 'a function');

/** A function that a thread calls, and that has done its work when it returns. */
export const PROCEDURE: Check<CallableFunction> = (value, call, name) => {
  const procedure = FUNCTION(value, call, name);
  // Only async functions and generators have one.
  if (!(Symbol.toStringTag in procedure)) return procedure;
  throw new TypeError(`${call}(), ${name}: it cannot be async or a generator, since nothing would resume it`);
};

export function addressOfBytes(size: number, alignment = 1): Check<number> {
  const wanted = `the address of ${size} bytes of memory`;
  return (value, call, name) => {
    requireThread();
    if (value === 0) throw new RangeError(`${call}(), ${name}: NULL is not ${wanted}`);
    if (typeof value !== 'number' || !isMapped(value, size)) return wrongNumber(value, call, name, wanted);
    return value % alignment === 0 ? value : wrongNumber(value, call, name, `a multiple of ${alignment}`);
  };
}

export const addressOf = (type: keyof typeof sizeof): Check<number> => addressOfBytes(sizeof[type], 4);

export function orNull<T>(check: Check<T>): Check<T | 0> {
  return (value, call, name) => (value === null || value === 0 ? 0 : check(value, call, name));
}

export function optional<T>(check: Check<T>, fallback = 0): Check<T | number> {
  return (value, call, name) => (value === undefined ? fallback : check(value, call, name));
}

/** The address of any type of 32 bits. */
export const CELL = addressOf('int');
export const OPTIONAL_CELL = optional(orNull(CELL));
export const OPTIONAL_VALUE = optional(VALUE);
export const TIMESPEC = addressOf('struct timespec');

export const OBJECT: Check<Record<string, unknown>> = (value, call, name) =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
    ? (value as Record<string, unknown>)
    : wrongType(value, call, name, 'an object');

/** Gives a checked copy. While a member is missing, an unknown one is taken for its misspelling. */
export function struct<T>(members: Record<keyof T, Check>): Check<T> {
  const checks = Object.entries<Check>(members);
  const known = Object.keys(members);
  return (value, call, name) => {
    const given = OBJECT(value, call, name);
    const stray = Object.keys(given).find((key) => !known.includes(key));
    if (stray !== undefined && known.some((key) => given[key] === undefined)) {
      throw new TypeError(
        `${call}(), ${name}: there is no ${show(stray)}; the members are ${known.join(', ')}`,
      );
    }
    const checked = checks.map(([key, check]) => [key, check(given[key], call, `${name}.${key}`)]);
    return Object.fromEntries(checked.filter(([, member]) => member !== undefined));
  };
}

/**
 * A function of the library, whose `body` runs only in a thread, and only once every argument has passed.
 * A function with a fast path calls its checks itself instead, on the way to its slow path.
 */
export function define<Body extends CallableFunction>(
  call: string,
  parameters: Record<string, Check>,
  body: Body,
): Body {
  const checks = Object.entries(parameters);
  const checked = (...given: unknown[]): unknown => {
    requireThread();
    const args = checks.map(([name, check], index) => check(given[index], call, name));
    return Reflect.apply(body, undefined, args);
  };
  Object.defineProperties(checked, { name: { value: call }, length: { value: body.length } });
  return checked as CallableFunction as Body;
}
