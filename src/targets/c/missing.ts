/**
 * How gcc, clang and their linkers say that something is absent, and how a result says it.
 * The patterns are basic regular expressions too, once their groups are escaped: the exported runner gives them to sed.
 */
export const MISSING: readonly [pattern: string, wording: string][] = [
  ['fatal error: ([a-z_/]*\\.h): No such file', 'no <$1>'],
  ["fatal error: '([a-z_/]*\\.h)' file not found", 'no <$1>'],
  ["unknown type name '([A-Za-z0-9_]*)'", 'no $1'],
  ["storage size of '[a-z0-9_]*' isn't known()", 'no such type$1'],
  ["implicit declaration of function '([A-Za-z0-9_]*)'", '$1 does not link'],
  ["call to undeclared function '([A-Za-z0-9_]*)'", '$1 does not link'],
  ["undefined reference to `([A-Za-z0-9_]*)'", '$1 does not link'],
  ['undefined symbol: ([A-Za-z0-9_]*)', '$1 does not link'],
  ["error: '([A-Za-z0-9_]*)' undeclared", 'no $1'],
  ["use of undeclared identifier '([A-Za-z0-9_]*)'", 'no $1'],
  ["too few arguments to function '([A-Za-z0-9_]*)'", '$1 is not as POSIX declares it'],
];

/** The header, type, function or constant that the library lacks, if that is why a test did not build. */
export function whatIsMissing(messages: string): string | undefined {
  for (const [pattern, wording] of MISSING) {
    const found = new RegExp(pattern).exec(messages);
    if (found) return wording.replace('$1', found[1] ?? '');
  }
  return undefined;
}

/** A test built with this macro omits the variants that use what is missing. The exported Makefile derives it alike. */
export const lackMacro = (missing: string): string =>
  `SPEC_LACKS_${missing.replace(/^no /, '').split(' ')[0]}`;

/** Whether what is missing is wanted by the harness, a header or the compiler's own code, and not by the test. */
export function isNotTheTests(messages: string, source: string): boolean {
  const missing = whatIsMissing(messages);
  if (missing === undefined || missing === 'no such type') return false;
  const name = missing.replace(/^no /, '').split(' ')[0] ?? '';
  return /^spec_.* does not link$/.test(missing) || !new RegExp(`(?<!\\w)${name}(?!\\w)`).test(source);
}

/** Where only some variants use what the library lacks, the source that builds without them. */
export function doingWithout(source: string, failure: string): string | undefined {
  const macro = lackMacro(whatIsMissing(failure) ?? '');
  const definition = `#define ${macro}\n`;
  return source.includes(`#ifdef ${macro}\n`) && !source.includes(definition)
    ? definition + source
    : undefined;
}
