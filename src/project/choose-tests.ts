import type { Test } from '../scenario/verdict.js';
import { formatProblem, InputError, NoMatchError } from '../support/errors.js';
import { packagePath } from '../support/package.js';
import { matcher } from '../support/pattern.js';
import { didYouMean } from '../support/suggest.js';
import { type KnownDeviation, knownDeviations } from './known-deviations.js';
import type { Additions } from './read.js';
import { soundSnapshot } from './snapshot.js';
import { type ChoosableTest, choosableTests } from './tests.js';

/** Few runs need the deviations, so they are read on demand. */
interface Suite<T> {
  tests: T[];
  deviations(): KnownDeviation[];
}

async function readTests({ content, scenarios }: Additions): Promise<Suite<ChoosableTest>> {
  const snapshot = content || scenarios ? undefined : soundSnapshot();
  if (snapshot) return { tests: snapshot('tests'), deviations: () => snapshot('deviations') };
  const reading = await (await import('./read.js')).readManual({ content, scenarios });
  // What is recorded in results/ must not stop the run that would bring it up to date.
  const problems = reading.problems.filter(
    ({ file }) => content || scenarios || file.startsWith(packagePath('spec-tests')),
  );
  if (problems.length > 0 && (content || scenarios)) throw new InputError(problems);
  for (const problem of problems) console.error(formatProblem(problem));
  if (problems.length > 0) process.exitCode = 1;
  return { tests: choosableTests(reading), deviations: () => knownDeviations(reading.manual) };
}

/** The tests that match any pattern, or all if there is none. Each pattern must match. */
export async function chooseSuite(patterns: string[], additions: Additions): Promise<Suite<Test>> {
  const { tests: behaviors, deviations } = await readTests(additions);
  const unmatched = patterns.filter((pattern) => !behaviors.some(matcher(pattern)));
  if (unmatched.length > 0) {
    const names = new Set(behaviors.flatMap(({ id, functions }) => [id, ...functions]));
    throw new NoMatchError(
      unmatched.map((pattern) => `no behavior matches ${pattern}${didYouMean(pattern, names)}`),
    );
  }
  const matchers = patterns.map(matcher);
  const wanted = behaviors.filter(
    (behavior) => patterns.length === 0 || matchers.some((matches) => matches(behavior)),
  );
  return { tests: wanted.map(({ test, functions }) => ({ ...test, functions })), deviations };
}

export const chooseTests = async (patterns: string[], additions: Additions): Promise<Test[]> =>
  (await chooseSuite(patterns, additions)).tests;
