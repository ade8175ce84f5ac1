// A result in words that need nothing around them. Citations, margins, the matrix, man pages and `test` all use these.

import { describeMatch } from '../describe.js';
import { functionNamed } from '../functions/index.js';
import type { Result } from '../result.js';
import { firstSurprise, type Test } from '../verdict.js';
import { allOperations, isInRace, variantNamed } from '../walk.js';
import { otherFates } from './checks.js';
import { type Clause, contrast, narrate, say } from './clause.js';
import { findingOf } from './finding.js';
import { isFate, type Moment, momentsOf } from './moments.js';
import { describeOmitted, reason } from './reasons.js';

export type Described = Pick<Test, 'scenario' | 'kind' | 'text'>;

const IN_A_RACE = 'in a race, ';
const AS_DESCRIBED = 'the calls behave as the statement describes';
const NOT_PROVOKED = 'the test could not provoke this error, so it shows no violation';

function libraryCallOf({ operation }: Moment): string | undefined {
  const header = operation?.do === 'call' && functionNamed(operation.name).header;
  return header && header !== 'string.h' ? `${operation.name}()` : undefined;
}

/** What a scenario does on the side. */
const BACKGROUND = [undefined, 'pthread_create()', 'pthread_self()', 'thrd_create()'];

const isBareCall = ({ subject }: Clause): boolean => /^\w+\(\)$/.test(subject);

/** Words that name no function get the last one called of those that the statement names. */
function placed(words: string, { text }: Described, before: Moment[]): string {
  const name = before.map(libraryCallOf).findLast((one) => one && text.includes(one));
  return name && !words.includes('()') ? `with ${name}, ${words}` : words;
}

/** A failure in a call that the statement does not lead with is told after the call before it. */
function failure(test: Described, moments: Moment[], at: number): string {
  const [before, moment] = [moments.slice(0, at), moments[at] as Moment];
  const finding = findingOf(test.scenario, moment, before);
  const { seen, due } = finding;
  const earlier = before.findLast(
    (one) => one.event.type === 'returns' && !BACKGROUND.includes(libraryCallOf(one)),
  );
  const leading = /\w+\(\)/.exec(test.text)?.[0];
  const followsLeading = earlier !== undefined && libraryCallOf(earlier) === leading;
  if (!followsLeading || typeof seen === 'string' || !isBareCall(seen) || seen.subject === leading) {
    return placed(contrast(finding), test, before);
  }
  const subject = `${earlier.event.lane === moment.event.lane ? '' : "another thread's "}${seen.subject}`;
  const renamed = typeof due !== 'string' && due.subject === seen.subject ? { ...due, subject } : due;
  return `after ${leading}, ${contrast({ seen: { ...seen, subject }, due: renamed })}`;
}

function observation(test: Described, moments: Moment[], isTold = (_: Moment) => true): string {
  let previous: Moment | undefined;
  const clauses = moments.flatMap((moment, at): (Clause | string)[] => {
    if (!moment.event.shown || !isTold(moment)) return [];
    const { seen } = findingOf(test.scenario, moment, moments.slice(0, at));
    const before = previous;
    previous = moment;
    if (typeof seen === 'string') return seen ? [seen] : [];
    if (!before || !isBareCall(seen)) return [seen];
    if (before.event.lane !== moment.event.lane)
      return [{ ...seen, subject: `another thread's ${seen.subject}` }];
    const follows = test.kind === 'undefined' && moment.operation?.do === 'call' && !isFate(moment.event);
    return [follows ? { ...seen, subject: `a later ${seen.subject}` } : seen];
  });
  return clauses.length > 0 ? placed(narrate(clauses), test, moments) : '';
}

/** A pass is plain unless the rule lets a call block or fail, and then the reader wants to know which it did. */
const choices = (test: Described, moments: Moment[]): string =>
  observation(test, moments, (moment) => otherFates(test.scenario, moment).length > 0);

/** Whether a call that the scenario marks with `mayFail` gave its error. */
const provoked = ({ scenario }: Described, moments: Moment[]): boolean =>
  moments.some(({ operation, event }) => {
    const error = operation?.do === 'call' && operation.optional && operation.allowed?.[0];
    return error && describeMatch(scenario, error) === event.outcome;
  });

function describeVariant(test: Described, { status, observed, trace, setup }: Omit<Result, 'id'>): string {
  const demanded = test.kind === 'required' || test.kind === 'extension';
  if (status === 'pass' && observed === 'reported') return '';
  if (status === 'pass' && demanded) return choices(test, momentsOf(test.scenario, trace ?? []));
  const why = status !== 'observed' && status !== 'pass' ? reason(observed, test.text) : undefined;
  if (observed === 'not reported') return 'the undefined use is not reported, where it must be';
  // A result file need not hold traces.
  if (!trace?.length)
    return why ?? (status === 'skipped' || !observed ? observed : `the result is ${observed}`);

  const moments = momentsOf(test.scenario, trace);
  const at = trace.findIndex((event) => event.expected !== undefined);
  if (at >= 0) {
    const racing = isInRace(test.scenario, moments[at]?.operation) ? IN_A_RACE : '';
    if (status === 'fail') return racing + failure(test, moments, at);
    if (status === 'error') return `before the undefined use, ${failure(test, moments, at)}`;
    const before = moments.slice(0, at);
    const seen = placed(say(findingOf(test.scenario, moments[at] as Moment, before).seen), test, before);
    if (setup) return `the test's setup fails, since ${seen}${setup.cause ? ` (see ${setup.cause})` : ''}`;
    if (status === 'observed') return `the statement does not hold: ${seen}`;
    return why ? `${why}, and ${seen}` : seen;
  }
  if (status !== 'observed' && status !== 'pass') return why ?? observed;
  if (!demanded) return observation(test, moments) || ending(test, moments);
  if (!allOperations(test.scenario).some((operation) => 'optional' in operation)) return AS_DESCRIBED;
  return provoked(test, moments) ? `${observation(test, moments)}, as stated` : NOT_PROVOKED;
}

/** Of a run that showed nothing: it may have stopped before its point. */
function ending(test: Described, moments: Moment[]): string {
  const last = moments.at(-1);
  if (last?.event.type !== 'blocks') return 'every call returns';
  return `${say(findingOf(test.scenario, last, moments.slice(0, -1)).seen)}, and the test gets no further`;
}

/** What there is to say beside the status, as a clause. Empty for a plain pass. */
export function describeResult(test: Described, result: Omit<Result, 'id'>): string {
  const { status, variant, omitted = [], trace = [] } = result;
  const words = describeVariant({ ...test, scenario: variantNamed(test.scenario, variant) }, result);
  // What holds of every variant is not told as if it were of one.
  const isOfAll =
    status === 'unsupported' ||
    (status === 'skipped' && !result.setup) ||
    words === NOT_PROVOKED ||
    words === AS_DESCRIBED;
  // Nor is a variant named twice, where it is the call that the words begin with.
  const named =
    variant && words && !isOfAll && !words.replace(IN_A_RACE, '').startsWith(`${variant} `)
      ? `with ${variant}${words.replace(/^(with )?/, (again) => (again ? ' and ' : ', '))}`
      : words;
  const isComplete = omitted.length === 0 || firstSurprise(trace) !== undefined;
  return isComplete ? named : [named, describeOmitted(test.scenario, omitted)].filter(Boolean).join('; ');
}
