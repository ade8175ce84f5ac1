// Why a test, or some of its variants, gave no verdict.
import type { Result } from '../result.js';
import type { Scenario } from '../types.js';
import { variantsOf } from '../walk.js';
import { list } from './clause.js';

/** From how a harness says why a test gave no verdict, to how a reader is told. */
const REASONS: [RegExp, string][] = [
  [/^(\w+) does not link$/, '$1() is missing'],
  [/^(\w+) is not as POSIX declares it$/, '$1() is not as POSIX declares it'],
  [/^.*, no (_POSIX_\w+)$/, 'the library does not claim the option $1'],
  [/^no ((?:pthread|sem)_\w+(?<!_t))$/, '$1() is missing'],
  [/^no such type$/, 'a type that the test needs is missing'],
  [/^no ([\w<>./]+)$/, '$1 is missing'],
  [/^only in C$/, 'the test runs only as C'],
  [/^needs processes$/, 'the test needs fork()'],
  [/^no privilege for real-time scheduling$/, 'the test needs the right to real-time scheduling'],
  [/^not root$/, 'the test needs root'],
  [/^does not compile$/, 'the test does not compile'],
];

/** `text` is the behavior's statement. */
export function reason(observed: string, text?: string): string | undefined {
  const [pattern, words = ''] = REASONS.find(([one]) => one.test(observed)) ?? [];
  const why = pattern && observed.replace(pattern, words);
  // A missing function that the statement does not name would look like a slip.
  const missing = /^(\w+\(\)) is missing$/.exec(why ?? '')?.[1];
  return missing && text !== undefined && !text.includes(missing)
    ? `the test needs ${missing}, which is missing`
    : why;
}

const OF_A_VARIANT = new Map([
  ['ENOSYS', 'a call fails with ENOSYS'],
  ['only in C', 'only C can express that'],
]);

export function describeOmitted(scenario: Scenario, omitted: NonNullable<Result['omitted']>): string {
  const reasons = [
    ...new Set(omitted.map(({ observed }) => OF_A_VARIANT.get(observed) ?? reason(observed) ?? observed)),
  ];
  const missing = reasons.flatMap((why) => /^(\S+) is missing$/.exec(why)?.[1] ?? []);
  const why = [
    ...(missing.length > 0 ? [`${list(missing)} ${missing.length > 1 ? 'are' : 'is'} missing`] : []),
    ...reasons.filter((one) => !missing.some((name) => one.startsWith(name))),
  ];
  const [only, ...others] = omitted.map(({ variant }) => variant);
  const isSelfEvident = others.length === 0 && missing.includes(only ?? '');
  const which =
    others.length > 0 || isSelfEvident
      ? `${omitted.length} of its ${variantsOf(scenario).length} variants ${isSelfEvident ? 'is' : 'are'} left out`
      : `its variant with ${only} is left out`;
  return `${which}, since ${list(why)}`;
}
