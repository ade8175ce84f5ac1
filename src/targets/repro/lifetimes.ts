// When a thread may end, and who may join it, without changing what the scenario tests.
import { describeMatch } from '../../scenario/describe.js';
import { functionNamed } from '../../scenario/functions/index.js';
import type { CallOperation, Direction, Lane, Match, Operation, Scenario } from '../../scenario/types.js';
import { allCalls, flatten } from '../../scenario/walk.js';
import { emitClosingPops } from '../c/emit-operations.js';
import {
  calls,
  callsIn,
  firstObject,
  leaves,
  mainEnds,
  mayBeCanceled,
  mentions,
  operationsOf,
  startedBy,
  stepOf,
  usesConstant,
} from './facts.js';

export interface Birth {
  creator: string;
  call: CallOperation;
  /** The variable that holds its thread or process ID. */
  id: string;
}

export function birthOf({ lanes }: Scenario, lane: string): Birth | undefined {
  const births = lanes.flatMap((creator) =>
    callsIn(operationsOf(creator))
      .filter((call) => startedBy(call) === lane)
      .map((call) => ({
        creator: creator.name,
        call,
        id: (call.child ? call.into : firstObject(call)) ?? '',
      })),
  );
  return births.length === 1 ? births[0] : undefined;
}

/** Whether a routine, or a step from this direction on, uses the variable. */
function isUsedFrom(scenario: Scenario, id: string, index: number): boolean {
  const later = scenario.directions
    .slice(index)
    .flatMap((one) => (one.do === 'count' ? [] : stepOf(scenario, one)));
  return mentions([...later, ...scenario.routines.flatMap(({ operations }) => operations)], id);
}

/** Whether `joiner` may join the thread, which the scenario itself does not, before the direction at `index`. */
export function mayJoin(scenario: Scenario, joiner: string, lane: string, index: number): boolean {
  const birth = birthOf(scenario, lane);
  if (!birth || birth.call.child || birth.creator !== joiner || mayBeCanceled(scenario, joiner)) return false;
  const hasAttributes = birth.call.name === 'pthread_create' && birth.call.operands[1]?.is !== 'null';
  const isClaimed = allCalls(scenario).some(
    (call) =>
      call !== birth.call &&
      /(join|join_np|detach|_create)$/.test(call.name) &&
      (firstObject(call) === birth.id ||
        (/detach|join/.test(call.name) && !birthOf(scenario, firstObject(call) ?? ''))),
  );
  return (
    !isClaimed &&
    !isUsedFrom(scenario, birth.id, index) &&
    !calls(scenario, hasAttributes ? /setdetachstate|^pthread_getattr|setattr_default/ : /setattr_default/)
  );
}

const TAKES_LOCK = /(?<!un|c)lock(file)?$|clocklock$|^lock_|(?<!un)lock_global/;

function isRefused({ allowed }: CallOperation): boolean {
  const isError = ({ test, operand }: Match): boolean =>
    test === 'is' && operand.is === 'constant' && /^(E(?!OWNERDEAD)|thrd_(?!success))/.test(operand.name);
  return allowed?.every(isError) ?? false;
}

/** Whether the lane may be left with a lock that matters from the direction at `index` on. */
function holdsLocks(scenario: Scenario, lane: Lane, index: number): boolean {
  const made = callsIn(operationsOf(lane)).filter((call) => !isRefused(call));
  const taken = made.filter(({ name }) => TAKES_LOCK.test(name));
  return taken.some((call) => {
    const lock = firstObject(call);
    const count = (calls: CallOperation[]): number => calls.filter((one) => firstObject(one) === lock).length;
    if (count(taken) <= count(made.filter(({ name }) => name.includes('unlock')))) return false;
    const isPlain = lock && /^(pthread|mtx)_/.test(call.name) && call.operands[0]?.is === 'address';
    return !isPlain || usesConstant(scenario, /ROBUST|PRIO_/) || isUsedFrom(scenario, lock, index);
  });
}

/** In the suite a thread stays alive after its last step. Whether nothing would notice if this one returned. */
export function mayEnd(scenario: Scenario, lane: Lane): boolean {
  const { directions } = scenario;
  const birth = birthOf(scenario, lane.name);
  const last = directions.findLastIndex((one) => one.lane === lane.name && one.do !== 'count');
  const operations = operationsOf(lane);
  if (!birth || birth.call.child || isUsedFrom(scenario, birth.id, last + 1) || mainEnds(scenario))
    return false;
  const runsCodeAtExit = callsIn(operations).some(({ name }) =>
    /setspecific|tss_set|^plugin_|_cxx$|^longjmp_/.test(name),
  );
  if (
    emitClosingPops(operations).length > 0 ||
    (runsCodeAtExit && (scenario.routines.length > 0 || calls(scenario, /^plugin_|^longjmp_/)))
  )
    return false;
  const othersWait = directions.some(
    (one) =>
      one.lane !== lane.name && 'step' in one && (one.do === 'start' || one.allowed?.join() !== 'returns'),
  );
  if (last === directions.length - 1 && !othersWait) return true;
  return (
    lane.steps.length > 0 &&
    !holdsLocks(scenario, lane, last + 1) &&
    !allCalls(scenario).some(
      ({ name }) =>
        functionNamed(name).processes || /_threads$|^memory_above$|cpuclockid|setstack$/.test(name),
    ) &&
    !callsIn(operations).some(
      ({ name, into }) =>
        into &&
        (name === 'pthread_self' || name === 'thrd_current' || functionNamed(name).convention === 'pointer'),
    )
  );
}

const idOf = (scenario: Scenario, { name }: Lane): string => birthOf(scenario, name)?.id ?? `${name}_id`;

/** Whether a child process ends with this last step of one of its threads. */
export function endsProcess({ lanes }: Scenario, lane: Lane, ending: Operation[]): boolean {
  const isAlone = !lanes.some((other) => other !== lane && other.process === lane.process);
  const exits = callsIn(ending).some(({ name }) => functionNamed(name).ends && functionNamed(name).processes);
  return lane.process !== 'main' && (isAlone || exits);
}

/** Whether the first of the waiter's operations waits for the lane's end anyway, and tests the same if it comes early. */
export function waitsForEnd(
  scenario: Scenario,
  waiter: string,
  [call]: Operation[],
  lane: Lane,
  ending: Operation[],
): boolean {
  if (call?.do !== 'call' || mayBeCanceled(scenario, waiter) || call.undefined) return false;
  if (call.name === 'wait_status')
    return firstObject(call) === birthOf(scenario, lane.process)?.id && endsProcess(scenario, lane, ending);
  const isThePoint = !scenario.showsByDefault && 'shown' in call && leaves(ending);
  const succeeds =
    call.allowed?.every((match) => /^(0|thrd_success)$/.test(describeMatch(scenario, match))) ?? false;
  return (
    /^(pthread|thrd)_join$/.test(call.name) &&
    succeeds &&
    !isThePoint &&
    firstObject(call) === idOf(scenario, lane)
  );
}

/** Whether a join checks that the thread was canceled, and so would notice if it returned. */
export function isJoinedAsCanceled(scenario: Scenario, lane: Lane): boolean {
  const operations = flatten(scenario.lanes.flatMap(operationsOf));
  return (
    lane.name !== lane.process &&
    operations.some((call, index) => {
      const read = operations[index + 1];
      if (call.do !== 'call' || call.name !== 'pthread_join' || firstObject(call) !== idOf(scenario, lane))
        return false;
      return (
        read?.do === 'read' &&
        read.allowed?.map((match) => describeMatch(scenario, match)).join() === 'PTHREAD_CANCELED'
      );
    })
  );
}

/** The lane that a step starts with its last call, if that lane needs nothing more from its creator. */
export function selfStarting(
  scenario: Scenario,
  creator: string,
  operations: Operation[],
  later: Direction[],
): string | undefined {
  const call = operations.at(-1);
  const name = call?.do === 'call' && call.allowed?.length === 1 ? startedBy(call) : undefined;
  const id = name && birthOf(scenario, name)?.id;
  // The new thread may run before its ID is stored, which is certain only once the creator has the turn again.
  const back = later.findIndex((one) => one.lane === creator && one.do !== 'count');
  return id && !isUsedFrom({ ...scenario, directions: back < 0 ? later : later.slice(0, back) }, id, 0)
    ? name
    : undefined;
}
