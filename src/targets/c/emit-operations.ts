// A thread's or routine's operations as C statements.
import {
  conventionOfCheck,
  cString,
  describeCheck,
  describeOperand,
  describeOperation,
  describeVariable,
  laneFunction,
  objectNamed,
} from '../../scenario/describe.js';
import type {
  CallOperation,
  Checked,
  Match,
  Operation,
  ReadOperation,
  Scenario,
} from '../../scenario/types.js';

const MATCH_MACROS: Record<Match['test'], string> = {
  is: 'IS',
  not: 'NOT',
  'at least': 'AT_LEAST',
  'at most': 'AT_MOST',
};
export const COMPARISONS: Record<Match['test'], [holds: string, fails: string]> = {
  is: ['==', '!='],
  not: ['!=', '=='],
  'at least': ['>=', '<'],
  'at most': ['<=', '>'],
};

export const indent = (lines: string[]): string[] => lines.map((line) => line && `    ${line}`);
export const laneConstant = (lane: string): string => `LANE_${lane.toUpperCase()}`;
/** A NUL would end the string, so it goes as an overlong pair that the harness prints as one. */
const harnessText = (text: string): string => cString(text).replaceAll('\\000', '\\300\\200');
export const showing = ({ shown }: Checked): string =>
  shown === undefined ? '' : `SHOW(${harnessText(shown)}); `;

export function emitMatches(scenario: Scenario, allowed: Match[] | undefined): string {
  const emitted = allowed?.map(({ test, operand }) => {
    const text = describeOperand(scenario, operand);
    if (operand.is === 'constant' && (text === 'success' || text === 'nonzero')) return text.toUpperCase();
    if (operand.is === 'constant' && text.startsWith('exit ')) return `EXITED(${text.slice('exit '.length)})`;
    return `${MATCH_MACROS[test]}(${text})`;
  });
  return emitted?.join(', ') ?? 'ANYTHING';
}

function emitCheck(scenario: Scenario, operation: CallOperation | ReadOperation): string {
  const text = describeCheck(scenario, operation);
  const convention = conventionOfCheck(operation);
  const matches = emitMatches(scenario, operation.allowed);
  const marks = `${operation.undefined ? 'UNDEFINED(); ' : ''}${'timed' in operation ? 'TIMED(); ' : ''}${showing(operation)}`;
  if (operation.do === 'call') {
    // These two may be macros that open and close a block, so they cannot stand inside another.
    if (operation.name.startsWith('pthread_cleanup_'))
      return `${marks}BEGIN(${cString(text)}); ${text}; DONE();`;
    if (operation.child) {
      return `${marks}FORK(${laneConstant(operation.child)}, ${laneFunction(operation.child)}, ${text}, ${matches});`;
    }
    const onlyKept = operation.into && !operation.allowed && operation.shown === undefined;
    if (convention === 'void' || onlyKept) return `${marks}DO(${text});`;
    // A constant above INT_MAX has 64 bits, and on some 32-bit systems is not where va_arg() looks for an unsigned.
    const narrowed = text.replace(/(?<=\bsem_open\(.*, \d{10})(?=\)$)/, 'u');
    if (narrowed !== text)
      return `${marks}SPEC_CHECK(AS_${convention.toUpperCase()}, ${cString(text)}, ${narrowed}, ${matches});`;
  }
  const into = operation.do === 'call' && operation.into;
  const macro = into && objectNamed(scenario, into).type === 'atomic_int' ? 'CHECK_ATOMIC' : 'CHECK';
  return `${marks}${macro}(AS_${convention.toUpperCase()}, ${text}, ${matches});`;
}

/** When the body runs. */
export function emitCondition(scenario: Scenario, branch: Extract<Operation, { match: Match }>): string {
  const { object, match } = branch;
  const comparison = COMPARISONS[match.test][branch.do === 'when' ? 0 : 1];
  const value = describeOperand(scenario, match.operand, objectNamed(scenario, object).type);
  return `${describeVariable(scenario, object)} ${comparison} ${value}`;
}

function emitOperation(scenario: Scenario, lane: string, operation: Operation): string[] {
  const block = (head: string, body: Operation[]): string[] => [
    `${head} {`,
    ...indent(emitOperations(scenario, lane, body)),
    '}',
  ];
  switch (operation.do) {
    case 'call':
    case 'read':
      return [emitCheck(scenario, operation)];
    case 'order':
      return [
        `${showing(operation)}RAN(${cString(operation.expected)}, ${+operation.withLanes}, ${+operation.sorted});`,
      ];
    case 'set':
      return [`DO(${describeOperation(scenario, lane, operation)});`];
    case 'return': {
      const text = describeOperation(scenario, lane, operation);
      return [`${operation.undefined ? 'UNDEFINED(); ' : ''}BEGIN(${cString(text)}); ${text};`];
    }
    case 'repeat':
      return block(`REPEAT(${operation.times})`, operation.body);
    case 'race':
      return block(`RACE(${operation.times})`, operation.body);
    case 'until':
    case 'when': {
      const condition = emitCondition(scenario, operation);
      return block(operation.do === 'when' ? `if (${condition})` : `LOOP(${condition})`, operation.body);
    }
  }
}

export const emitOperations = (scenario: Scenario, lane: string, operations: Operation[]): string[] =>
  operations.flatMap((operation) => emitOperation(scenario, lane, operation));

/** C wants every push closed in its block, even where the thread never gets that far. */
export function emitClosingPops(operations: Operation[]): string[] {
  const count = (name: string): number =>
    operations.filter((one) => one.do === 'call' && one.name === name).length;
  return Array(count('pthread_cleanup_push') - count('pthread_cleanup_pop')).fill('pthread_cleanup_pop(0);');
}
