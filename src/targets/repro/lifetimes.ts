// When a thread may end, and who may join it, without changing what the scenario tests.
import { functionNamed } from '../../scenario/functions/index.js';
import type { CallOperation, Lane, Scenario } from '../../scenario/types.js';
import { allCalls } from '../../scenario/walk.js';
import { emitClosingPops } from '../c/emit-operations.js';
import {
  calls,
  callsIn,
  firstObject,
  mainEnds,
  mayBeCanceled,
  mentions,
  operationsOf,
  startedBy,
  stepOf,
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

function holdsLocks(lane: Lane): boolean {
  const made = callsIn(operationsOf(lane));
  const isRefused = ({ allowed }: CallOperation): boolean =>
    allowed?.every(
      ({ test, operand }) =>
        test === 'is' && operand.is === 'constant' && /^(E(?!OWNERDEAD)|thrd_(?!success))/.test(operand.name),
    ) ?? false;
  const count = (pattern: RegExp): number =>
    made.filter((call) => pattern.test(call.name) && !isRefused(call)).length;
  return count(/(?<!un|c)lock(file)?$|clocklock$|^lock_|lock_global/) > count(/unlock/);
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
    !holdsLocks(lane) &&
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
