import type { CallOperation, Match, Operand, Operation, Scenario } from './types.js';

/** Each variant as a scenario by itself. Every other function here sees only the first. */
export function variantsOf(scenario: Scenario): [Scenario, ...Scenario[]] {
  const { others, ...first } = scenario;
  return others ? [first, ...others] : [scenario];
}

export const variantNamed = (scenario: Scenario, name: string | undefined): Scenario =>
  variantsOf(scenario).find(({ variant }) => variant === name) ?? scenario;

/** The operations, and those nested in them. */
export function flatten(operations: Operation[]): Operation[] {
  // Building the site walks each scenario many times, and flatMap() is slow.
  const all: Operation[] = [];
  const add = (operation: Operation): void => {
    all.push(operation);
    if ('body' in operation) operation.body.forEach(add);
  };
  operations.forEach(add);
  return all;
}

const operationsOf = (owners: { operations: Operation[] }[]): Operation[] =>
  flatten(([] as Operation[]).concat(...owners.map(({ operations }) => operations)));

export const allOperations = ({ lanes, routines }: Pick<Scenario, 'lanes' | 'routines'>): Operation[] =>
  operationsOf([...lanes.flatMap((lane) => lane.steps), ...routines]);

export const allCalls = (scenario: Pick<Scenario, 'lanes' | 'routines'>): CallOperation[] =>
  allOperations(scenario).filter((operation) => operation.do === 'call');

/** The threads' operations in the order in which their steps begin, then the routines'. */
export const operationsInOrder = ({ lanes, routines }: Scenario): Operation[] =>
  operationsOf([...lanes.flatMap((lane) => lane.steps).sort((a, b) => a.number - b.number), ...routines]);

export const callsInOrder = (scenario: Scenario): CallOperation[] =>
  operationsInOrder(scenario).filter((operation) => operation.do === 'call');

export const isInRace = (scenario: Scenario, operation: Operation | undefined): boolean =>
  allOperations(scenario).some(
    (one) => one.do === 'race' && flatten(one.body).includes(operation as Operation),
  );

export function isPlainSuccess(allowed: Match[] | undefined): boolean {
  const operand = allowed?.length === 1 && allowed[0]?.test === 'is' ? allowed[0].operand : undefined;
  return operand?.is === 'number'
    ? operand.value === 0
    : operand?.is === 'constant' && /^(thrd_)?success$/.test(operand.name);
}

export const lanesStartedBy = (operation: Operation): string[] =>
  operation.do === 'call'
    ? [operation.child ?? [], ...operation.operands.map((one) => (one.is === 'lane' ? one.name : []))].flat()
    : [];

/** Arguments and expected values alike. */
export function operandsOf(operation: Operation): Operand[] {
  return [
    ...('operands' in operation ? operation.operands : []),
    ...('operand' in operation ? [operation.operand] : []),
    ...('match' in operation ? [operation.match.operand] : []),
    ...('allowed' in operation ? (operation.allowed ?? []).map((match) => match.operand) : []),
  ];
}

/** The ids of undefined use that the reference must report. */
export const undefinedIds = (scenario: Scenario): string[] =>
  allOperations(scenario).flatMap((operation) => ('undefined' in operation && operation.undefined) || []);
