import type { Incomplete, Result, Status, Target } from '../../scenario/result.js';
import { stepOfFailure } from '../../scenario/same-failure.js';
import { AUTHORITIES, authorityOf, firstSurprise, type Test } from '../../scenario/verdict.js';
import { describeResult } from '../../scenario/words/result.js';

/** One test's result, with what a report says beside it. */
export interface Outcome {
  test: Test;
  result: Result;
  /** The same test's result in the baseline. */
  before?: Result;
  /** Makes the run fail: a failure, or with a baseline, a change for the worse. */
  bad: boolean;
  /** The manual's explanation of this very failure. */
  known?: string;
  /** Commands for a shell. */
  rerun?: string;
  repro?: string;
}

export interface Run {
  target: Target;
  outcomes: Outcome[];
  hasBaseline: boolean;
  incomplete?: Incomplete;
}

/** One line if the run was cut short, and otherwise none. */
export const interruption = ({ incomplete, outcomes }: Run): string[] =>
  incomplete
    ? [
        `Incomplete: ${incomplete.signal} ended the run after ${outcomes.length} of ${incomplete.planned} tests`,
      ]
    : [];

export const isFailure = (status: Status): boolean => status === 'fail' || status === 'error';

/** The library went wrong, in what the test is about or in its setup. */
export const isBroken = ({ status, setup }: Result): boolean => isFailure(status) || setup !== undefined;

const hasVerdict = (status: Status): boolean => status === 'pass' || status === 'observed';

/** A failure that is new, or a test or variant that ran before and now lacks something it needs. */
export function isWorse(now: Result, before: Result | undefined): boolean {
  // Which tests ran beside it can decide whether one and the same step counts as setup.
  if (isFailure(now.status) && before?.setup) return stepOfFailure(now) !== stepOfFailure(before);
  if (isBroken(now)) return before === undefined || !isBroken(before);
  if (!before || !hasVerdict(before.status)) return false;
  // Another scenario has other variants.
  const ranBefore = (name: string): boolean =>
    before.hash === now.hash && !before.omitted?.some(({ variant }) => variant === name);
  const isLost = now.omitted?.some(({ status, variant }) => status === 'unsupported' && ranBefore(variant));
  return now.status === 'unsupported' || isLost === true;
}

/** Line breaks and control characters in a user's text would be markup in a line-based format. */
export const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ').trim();

/** What happened, in the words of a citation. Empty for a plain pass. */
export const told = ({ test, result }: Outcome): string => describeResult(test, result);

/** The status, then what there is to tell. */
export const statusAndTold = (outcome: Outcome, remark = ''): string =>
  [outcome.result.status + remark, told(outcome)].filter(Boolean).join(': ');

/** What went wrong, as labeled lines. `more` goes before the commands. */
export function explain(outcome: Outcome, more: [string, string][] = []): [label: string, text: string][] {
  const { test, result, before } = outcome;
  const surprise = firstSurprise(result.trace);
  const where =
    surprise && `${surprise.lane}${surprise.routine ? `, in ${surprise.routine}` : ''}: ${surprise.call}`;
  const lines: [string, string | undefined][] = [
    ['behavior', test.text],
    ['basis', result.setup ? undefined : AUTHORITIES[authorityOf(test)]],
    ['cause', result.setup?.cause],
    ['result', told(outcome)],
    ['variant', result.variant],
    ['step', where],
    ['expected', surprise?.expected],
    ['seen', surprise?.outcome ?? result.observed],
    ['baseline', before && `${before.status} (${before.observed})`],
    ['message', result.message],
    ['detail', result.detail],
    ['known', outcome.known],
    ...more,
    ['rerun', outcome.rerun],
    ['repro', outcome.repro],
  ];
  return lines.flatMap(([label, text]) => (text === undefined ? [] : [[label, text]]));
}

export const ranNothing = ({ outcomes }: Run): boolean =>
  outcomes.every(({ result: { status } }) => status === 'unsupported' || status === 'skipped');
