import picomatch from 'picomatch';
import { UsageError } from './errors.js';

/** A pattern is an id, a glob over ids, or a function's name, with or without `()` or `(3)`. */
export function matcher(pattern: string): (subject: { id: string; functions: string[] }) => boolean {
  const name = pattern.replace(/\(3?\)$/, '');
  let glob: picomatch.Matcher | undefined;
  return ({ id, functions }) => {
    if (name === '' || functions.includes(name)) return name !== '';
    try {
      // The regular expression behind it is compiled on first use, and can fail only then.
      glob ??= picomatch(name);
      return glob(id);
    } catch {
      throw new UsageError(`the pattern ${pattern} is too long or too deeply nested`);
    }
  };
}
