// One event of a trace in a reader's words: what was seen, and what was due.
import type { Meaning, Operation, ReadOperation, Scenario } from '../types.js';
import { allOperations } from '../walk.js';
import { AID_MEANINGS } from './aids.js';
import { countFinding, readFinding, returnFinding } from './checks.js';
import { type Finding, list } from './clause.js';
import { fateFinding } from './fates.js';
import { alternatives, isFate, type Moment } from './moments.js';
import { orderFinding } from './routines.js';

/** Where the scenario has a clause for an outcome, it stands in for the derived one. */
function withClauses(
  meaning: Meaning | undefined,
  outcome: string,
  due: string[],
  derived: Finding,
): Finding {
  if (typeof meaning !== 'object') return derived;
  // An empty clause keeps an observation quiet, and must not silence a failure.
  const clauses = new Map(Object.entries(meaning).filter(([, clause]) => clause || due.length === 0));
  const clauseFor = (one: string): string | undefined => clauses.get(one);
  const seen = clauseFor(outcome) ?? clauseFor('else');
  const rules = due.map(clauseFor);
  const rule = rules.length > 0 && !rules.includes(undefined) && list([...new Set(rules as string[])], 'or');
  const finding = { seen: seen ?? derived.seen, due: rule || derived.due };
  return derived.lacksSubject && !(seen !== undefined && (rule || due.length === 0))
    ? { ...derived, ...finding }
    : finding;
}

/** One subject serves every look at a variable. */
function meaningOfRead(scenario: Scenario, read: ReadOperation): Meaning | undefined {
  const same = (other: Operation): other is ReadOperation =>
    other.do === 'read' &&
    other.operand.is === 'value' &&
    JSON.stringify(other.operand) === JSON.stringify(read.operand);
  return (
    read.means ??
    allOperations(scenario)
      .filter(same)
      .find(({ means }) => means)?.means
  );
}

/** `before` has the earlier moments of the trace. */
export function findingOf(scenario: Scenario, moment: Moment, before: Moment[]): Finding {
  const { event, operation, count, step } = moment;
  const due = alternatives(moment);
  const worded = (meaning: Meaning | undefined, derived: Finding): Finding =>
    withClauses(meaning, event.outcome || 'returns', due, derived);

  if (count) return worded(count.means, countFinding(scenario, moment, count));
  if (isFate(event) || (operation?.do !== 'call' && operation?.do !== 'read' && operation?.do !== 'order')) {
    const own = operation?.do === 'call' ? operation.means : undefined;
    // `else` is for values, and would hide a crash.
    const meaning = step?.means ?? own;
    const { else: _, ...fates } = typeof meaning === 'object' ? meaning : ({} as Record<string, string>);
    return worded(fates, fateFinding(scenario, moment, before));
  }
  if (operation.do === 'call') {
    return worded(
      typeof operation.means === 'object' ? operation.means : AID_MEANINGS[operation.name],
      returnFinding(scenario, moment, operation),
    );
  }
  if (operation.do === 'order') {
    const derived = orderFinding(scenario, event.outcome, event.expected ?? event.outcome);
    return withClauses(operation.means, event.outcome, event.expected ? [event.expected] : [], derived);
  }
  const meaning = meaningOfRead(scenario, operation);
  return worded(meaning, readFinding(scenario, moment, operation, meaning));
}
