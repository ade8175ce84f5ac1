// What a scenario does that decides how its program may wait, print and end.
import { functionNamed } from '../../scenario/functions/index.js';
import type { CallOperation, Direction, Lane, Operation, Scenario } from '../../scenario/types.js';
import { allCalls, allOperations, flatten, operandsOf, undefinedIds } from '../../scenario/walk.js';

export const callsIn = (operations: Operation[]): CallOperation[] =>
  flatten(operations).filter((operation) => operation.do === 'call');

export const operationsOf = ({ steps }: Lane): Operation[] => steps.flatMap(({ operations }) => operations);

export const stepOf = ({ lanes }: Scenario, { lane, step }: { lane: string; step: number }): Operation[] =>
  lanes.find(({ name }) => name === lane)?.steps.find(({ number }) => number === step)?.operations ?? [];

export const calls = (scenario: Scenario, pattern: RegExp): boolean =>
  allCalls(scenario).some(({ name }) => pattern.test(name));

export const usesConstant = (scenario: Scenario, pattern: RegExp): boolean =>
  allOperations(scenario)
    .flatMap(operandsOf)
    .some((operand) => operand.is === 'constant' && pattern.test(operand.name));

export const mentions = (operations: Operation[], object: string): boolean =>
  flatten(operations).some((operation) =>
    [operation, ...operandsOf(operation)].some((part) => 'object' in part && part.object === object),
  );

export const startedBy = (call: CallOperation): string | undefined =>
  call.child ?? call.operands.flatMap((operand) => (operand.is === 'lane' ? operand.name : []))[0];

export const firstObject = ({ operands: [first] }: CallOperation): string | undefined =>
  first && 'object' in first ? first.object : undefined;

/** The last operation leaves the function for good. */
export function leaves(operations: Operation[]): boolean {
  const last = operations.at(-1);
  return last?.do === 'return' || (last?.do === 'call' && functionNamed(last.name).ends === true);
}

export type Verdict = Extract<Direction, { do: 'run' | 'await' }>;

/** The step may or may not return. */
export const isOpen = ({ allowed }: Verdict): boolean => allowed?.length !== 1;

/** Some call is allowed not to return, or has to block to the end. */
export const mayNotReturn = (scenario: Scenario): boolean =>
  undefinedIds(scenario).length > 0 ||
  scenario.directions.some(
    (one, index, all) =>
      (one.do === 'run' || one.do === 'await') &&
      (isOpen(one) || (index === all.length - 1 && one.allowed?.join() === 'blocks')),
  );

export const mayWait = ({ name }: CallOperation): boolean =>
  /(?<!un|try|try..)lock$|wait|join|once$|^pause$/.test(name);

export const hasChildren = ({ lanes }: Scenario): boolean => lanes.some(({ process }) => process !== 'main');

export const startsProcesses = (scenario: Scenario): boolean =>
  allCalls(scenario).some(({ name }) => {
    const { forks, processes, sleeps } = functionNamed(name);
    return forks || (processes && sleeps);
  });

/** `exit N` or a signal's name, if the first process must end so. */
export const processEnd = ({ directions }: Scenario): string | undefined =>
  directions
    .flatMap((direction) => (direction.do === 'run' || direction.do === 'await' ? direction.allowed : []))
    .find((fate) => fate && /^(SIG|exit)/.test(fate));

export const mainEnds = ({ directions, lanes: [main] }: Scenario): boolean =>
  callsIn(main ? operationsOf(main) : []).some(({ name }) => /^(pthread|thrd)_exit$/.test(name)) ||
  directions.some((one) => one.lane === 'main' && 'allowed' in one && one.allowed?.join() === 'ends');

export const uniqueNames = (scenario: Scenario): number[] => [
  ...new Set(
    allOperations(scenario)
      .flatMap(operandsOf)
      .flatMap((operand) => (operand.is === 'unique-name' ? operand.index : [])),
  ),
];

export const semaphoreName = (index: number): string => `sem_name${index > 0 ? index + 1 : ''}`;

/** Undefined use that may end the process where no handler sees it: by exit(), or with signals blocked. */
const mayEndUnseen = (scenario: Scenario): boolean =>
  undefinedIds(scenario).length > 0 &&
  (calls(scenario, /^(pthread_sigmask|sigprocmask|exit)$/) ||
    allCalls(scenario).some(
      (call) => call.undefined && /^pthread_(kill|cancel|[gs]etsched\w+)$/.test(call.name),
    ));

/** Where `alarm()` would not do, or something has to be seen or cleared away after the process has ended. */
export const needsParent = (scenario: Scenario): boolean =>
  startsProcesses(scenario) ||
  (processEnd(scenario) ?? 'exit 0') !== 'exit 0' ||
  (processEnd(scenario) !== undefined && uniqueNames(scenario).length > 0) ||
  mayEndUnseen(scenario) ||
  calls(scenario, /^(sigfillset|interrupt_soon)$/) ||
  usesConstant(scenario, /^SIGALRM$/);

/** Whether a request to cancel may reach the lane. For a routine, whose lane is '', whether there is any. */
export function mayBeCanceled(scenario: Scenario, lane: string): boolean {
  const ids = new Map(
    scenario.lanes.map(({ name, process }) => [name === process ? `${name}_id` : name, name]),
  );
  const own = scenario.lanes.flatMap((one) => (one.name === lane ? callsIn(operationsOf(one)) : []));
  return allCalls(scenario).some((call) => {
    if (call.name !== 'pthread_cancel') return false;
    if (lane === '') return true;
    if (call.operands[0]?.is === 'constant') return own.includes(call);
    const target = ids.get(firstObject(call) ?? '');
    return target ? target === lane : lane !== 'main' || own.some(({ name }) => name === 'pthread_self');
  });
}

export const hasRace = (scenario: Scenario): boolean =>
  allOperations(scenario).some((operation) => operation.do === 'race');

const checksAnything = (operations: Operation[]): boolean =>
  flatten(operations).some((one) => one.do === 'order' || ('allowed' in one && one.allowed));

/** Whether printing each outcome as it comes would flood the output, or disturb what is tested. */
export const mustBeQuiet = (scenario: Scenario): boolean =>
  scenario.realtime === true ||
  scenario.lanes.some((lane) => mayBeCanceled(scenario, lane.name) && checksAnything(operationsOf(lane))) ||
  (mayBeCanceled(scenario, '') && scenario.routines.some(({ operations }) => checksAnything(operations))) ||
  (scenario.routines.some(({ operations }) => callsIn(operations).some(({ allowed }) => allowed)) &&
    calls(scenario, /^(handle_signal|pthread_atfork)$/)) ||
  allOperations(scenario).some((operation) => 'body' in operation && /repeat|race/.test(operation.do)) ||
  (hasChildren(scenario) && scenario.lanes.some(({ name, process }) => name !== process)) ||
  calls(scenario, /^(exhaust_memory|use_stack|memory_above|strerror|fork_by_syscall)$/);
