import type { Result } from './result.js';
import { firstSurprise } from './verdict.js';

export type Failure = Pick<Result, 'observed' | 'variant' | 'trace'>;

/** The step that went wrong and how, as one string. A result with no trace has none. */
export function stepOfFailure({ variant, trace = [] }: Failure): string | undefined {
  const surprise = firstSurprise(trace);
  if (!surprise) return undefined;
  const { lane, routine, call, outcome, expected } = surprise;
  // A thread can make one call at several steps.
  const earlier = trace
    .slice(0, trace.indexOf(surprise))
    .filter((one) => one.lane === lane && one.routine === routine && one.call === call)
    .filter((one) => one.type === 'returns').length;
  return JSON.stringify([variant, lane, routine, call, earlier, outcome, expected]);
}

/** Two runs of one scenario went wrong at the same step of the same variant, and in the same way. */
export function isSameFailure(one: Failure, other: Failure): boolean {
  const [here, there] = [stepOfFailure(one), stepOfFailure(other)];
  if (here !== undefined && there !== undefined) return here === there;
  // Any step can block or crash, so without a trace those words match nothing that has one.
  const isAnywhere = here !== there && /^(blocks|hangs|returns|ends|exit |SIG|signal )/.test(one.observed);
  return !isAnywhere && one.observed === other.observed && one.variant === other.variant;
}
