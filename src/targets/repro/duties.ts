// What the suite's supervisor would see for itself: that a call blocks, that a thread ends, how many have returned.
// Here that falls to the next thread that has the turn.
import { describeCount, describeOperand, describeVariable, objectNamed } from '../../scenario/describe.js';
import type { Count, Match, Operation } from '../../scenario/types.js';
import type { Context } from './context.js';
import { leaves, mayBeCanceled, stepOf } from './facts.js';
import { birthOf, endsProcess, mayJoin, waitsForEnd } from './lifetimes.js';
import type { Pending, Thread } from './thread.js';

export interface Blocking {
  to: 'see block';
  thread: Thread;
  pending: Pending;
  isShown: boolean;
  /** A return would be noticed anyway, or is that of the program's own loop. */
  needsNoLook: boolean;
  /** A cancellation must not have ended it, which nothing later would show. */
  mustSurvive: boolean;
}

export type Duty =
  | Blocking
  | { to: 'see end'; thread: Thread; operations: Operation[]; wasWaiting: boolean }
  | { to: 'join'; thread: Thread }
  | { to: 'see return'; thread: Thread; flag: [variable: string, value: number] }
  | { to: 'count'; count: Count; value: string };

/** In naps of a millisecond: how long a count is given to reach its value, before it is printed as wrong. */
const PATIENCE = 8000;
/** Many naps and not one, so that a busy machine stretches the moment. */
const MOMENT = 100;

const leastOf = (allowed: Match[]): number =>
  Math.min(
    ...allowed.map(({ test, operand }) =>
      operand.is === 'number' && /^(is|at least)$/.test(test) ? operand.value : 0,
    ),
  );

export const expectsAll = ({ allowed, crowd, steps }: Count): boolean =>
  leastOf(allowed) >= (crowd?.size ?? steps.length);

export function join({ scenario }: Context, { name, lane }: Thread): string {
  const id = describeVariable(scenario, birthOf(scenario, name)?.id ?? '');
  return `${lane.returnsInt ? 'thrd_join' : 'pthread_join'}(${id}, NULL);`;
}

/** Where a thread stands: before the direction at `index`, and beside these operations of its own. */
export interface Place {
  thread: Thread;
  index: number;
  operations: Operation[];
}

/** The statements that wait for just this end, if it can be waited for. There may be none to add. */
export function exactWait(
  context: Context,
  duty: Duty,
  { thread, index, operations }: Place,
): string[] | undefined {
  const { scenario } = context;
  if (duty.to === 'join') return [join(context, duty.thread)];
  if (duty.to === 'see return') return duty.thread === thread ? [] : [thread.waiting(...duty.flag)];
  if (duty.to !== 'see end') return undefined;
  const { lane } = duty.thread;
  if (waitsForEnd(scenario, thread.name, operations, lane, duty.operations)) return [];
  if (mayJoin(scenario, thread.name, lane.name, index)) return [join(context, duty.thread)];
  const birth = birthOf(scenario, lane.process);
  if (birth?.creator !== thread.name || !endsProcess(scenario, lane, duty.operations)) return undefined;
  return [`waitid(P_PID, ${birth.id}, &(siginfo_t){0}, WEXITED | WNOWAIT);`];
}

/** The counters that the next steps read, each with the value that it must have reached. */
function comingReads({ scenario }: Context, index: number): [string, number][] {
  const reads: [string, number][] = [];
  for (const direction of scenario.directions.slice(index)) {
    const [read, ...rest] = direction.do === 'run' ? stepOf(scenario, direction) : [];
    if (read?.do !== 'read' || rest.length > 0) break;
    const { type, operand, allowed } = read;
    if (
      type === 'atomic_int' &&
      operand.is === 'value' &&
      allowed &&
      !objectNamed(scenario, operand.object).local
    )
      reads.push([describeOperand(scenario, operand), leastOf(allowed)]);
  }
  return reads;
}

/** What a moment's wait is for, if the duty needs one. */
function reasonOf(duty: Duty): string[] {
  if (duty.to === 'count') {
    return expectsAll(duty.count)
      ? []
      : [leastOf(duty.count.allowed) > 0 ? 'the others wait' : 'they all wait'];
  }
  if (duty.to === 'see block')
    return [`${duty.thread.name} ${duty.pending.step === 0 ? 'does not start' : 'blocks'}`];
  return [`${duty.thread.name} ends`];
}

/** Waits for whatever must happen, and only then a moment for what must not. */
export function observe(context: Context, duties: Duty[], { thread, index }: Place): void {
  const { scenario } = context;
  const { lines, writer } = thread;
  const i = context.freeName('i', 'naps');
  const naps = (condition: string): string =>
    `for (int ${i} = 0; ${i} < ${condition}; ${i}++) ${mayBeCanceled(scenario, thread.name) ? 'nap();' : 'usleep(1000);'}`;
  const reach = ([variable, least]: [string, number]): string[] =>
    least > 0 ? [naps(`${PATIENCE} && ${variable} < ${least}`)] : [];

  for (const duty of duties) {
    if (duty.to === 'see end') {
      const isPrompt = leaves(duty.operations) && !duty.wasWaiting;
      if (!isPrompt && !endsProcess(scenario, duty.thread.lane, duty.operations))
        thread.waitFor(duty.thread.flagEnd(), 1);
    }
    if (duty.to !== 'count') continue;
    const { crowd, allowed } = duty.count;
    const started = crowd && context.freeName(`${crowd.routine}_arrived`);
    if (started && !context.remarks.has(started) && !expectsAll(duty.count))
      thread.waitFor(context.variable(started), crowd.size);
    lines.push(...reach([duty.value, leastOf(allowed)]));
  }

  const reasons = [...new Set(duties.flatMap(reasonOf))];
  if (reasons.length > 0)
    lines.push(
      ...comingReads(context, index).flatMap(reach),
      `${naps(`${MOMENT}`)} /* ${reasons.join(', ')} */`,
    );

  for (const duty of duties) {
    if (duty.to === 'see block' && !duty.needsNoLook) {
      const { thread: other, pending, isShown } = duty;
      const label = pending.step === 0 ? `${other.name} started` : `${other.doing} returned`;
      const value = other.hasReturned.replace(/^\((.*)\)$/, '$1');
      lines.push(
        ...writer.check({
          label,
          family: 'value',
          value,
          allowed: [{ test: 'is', value: '0' }],
          shown: isShown,
          isOfOthers: true,
        }),
      );
    }
    if (duty.to === 'see block' && duty.mustSurvive)
      lines.push(
        `if (${duty.thread.flagEnd()}) ${writer.fail(`${duty.thread.doing} ended the thread, and must block`)}`,
      );
    if (duty.to !== 'count') continue;
    const { count, value } = duty;
    const allowed = count.allowed.map(({ test, operand }) => ({
      test,
      value: describeOperand(scenario, operand),
    }));
    lines.push(
      ...writer.check({
        label: describeCount(count),
        family: 'value',
        value,
        allowed,
        shown: count.shown !== undefined,
        isOfOthers: true,
      }),
    );
  }
}
