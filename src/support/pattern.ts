import picomatch from 'picomatch';

/** A pattern is an id, a glob over ids, or a function's name, with or without `()` or `(3)`. */
export function matcher(pattern: string): (subject: { id: string; functions: string[] }) => boolean {
  const name = pattern.replace(/\(3?\)$/, '');
  const glob = name === '' ? () => false : picomatch(name);
  return ({ id, functions }) => functions.includes(name) || glob(id);
}
