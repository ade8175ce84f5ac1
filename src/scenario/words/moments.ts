// Finds, for each event of a trace, the part of the scenario that it came from.
import { describeCount, describeMatch, describeOperation } from '../describe.js';
import type { TraceEvent } from '../result.js';
import type { Direction, Lane, Operation, Scenario } from '../types.js';
import { flatten } from '../walk.js';

export interface Moment {
  event: TraceEvent;
  operation?: Operation;
  /** The step that holds the operation, unless a routine does. */
  step?: Lane['steps'][number];
  count?: Extract<Direction, { do: 'count' }>;
}

/** It tells what became of a step, and not what a call returned. */
export const isFate = ({ type, outcome }: TraceEvent): boolean => type !== 'returns' || outcome === 'returns';

/** Two calls with one text can differ in what they expect. */
function expectsAsIn(scenario: Scenario, operation: Operation, event: TraceEvent): boolean {
  if (event.expected === undefined || isFate(event)) return true;
  if (operation.do === 'order') return operation.expected === event.expected;
  const allowed = 'allowed' in operation ? (operation.allowed ?? []) : [];
  return allowed
    .map((match) => describeMatch(scenario, match))
    .join(' or ')
    .startsWith(event.expected);
}

export function momentsOf(scenario: Scenario, trace: TraceEvent[]): Moment[] {
  const counts = scenario.directions.filter((direction) => direction.do === 'count');
  /** How far each thread has come, in its own steps and in each routine. */
  const progress = new Map<string, number>();

  return trace.map((event): Moment => {
    const { lane, routine, call, type, outcome } = event;
    if (type === 'enters') progress.delete(`${lane} ${call}`);
    if (type === 'enters' || type === 'starts') return { event };
    if (counts[0] && call === describeCount(counts[0])) return { event, count: counts.shift() };

    const steps = scenario.lanes.find(({ name }) => name === lane)?.steps ?? [];
    const owners = routine ? scenario.routines.filter(({ name }) => name === routine) : steps;
    const operations = flatten(owners.flatMap((owner) => owner.operations));
    const fits = (operation: Operation): boolean =>
      describeOperation(scenario, lane, operation) === call && expectsAsIn(scenario, operation, event);

    const key = `${lane} ${routine ?? ''}`;
    // A step's return is told after that of its last call.
    const from = (progress.get(key) ?? 0) - Number(outcome === 'returns');
    const ahead = operations.findIndex((operation, index) => index >= from && fits(operation));
    // Only a loop's first pass is traced, so a surprise in a later one lies behind.
    const at = ahead >= 0 ? ahead : operations.findLastIndex(fits);
    const operation = operations[at];
    if (!operation) return { event };
    progress.set(key, at + Number(type === 'returns'));
    return { event, operation, step: steps.find((step) => flatten(step.operations).includes(operation)) };
  });
}

/** What was allowed, where the event is a surprise. */
export const alternatives = ({ event }: Moment): string[] => event.expected?.split(' or ') ?? [];
