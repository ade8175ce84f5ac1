// The errors for a wrong argument, each as "function(), argument: what is wrong".

/** For a message. It runs none of the value's own code. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  return Array.isArray(value) ? 'an array' : 'an object';
}

export function wrongType(value: unknown, call: string, name: string, wanted: string): never {
  throw new TypeError(`${call}(), ${name}: expected ${wanted}, not ${show(value)}`);
}

/** Where a number is wanted. */
export function wrongNumber(value: unknown, call: string, name: string, wanted: string): never {
  const Class = typeof value === 'number' ? RangeError : TypeError;
  throw new Class(`${call}(), ${name}: ${show(value)} is not ${wanted}`);
}
