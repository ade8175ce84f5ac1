// What stands before a test's functions: its includes, aids, objects and prototypes.
import { laneFunction } from '../../scenario/describe.js';
import { functionNamed } from '../../scenario/functions/index.js';
import type { Lane, ObjectDeclaration, RoutineDeclaration, Scenario } from '../../scenario/types.js';
import { allCalls, allOperations, operandsOf } from '../../scenario/walk.js';
import { laneConstant } from './emit-operations.js';
import { emitMissing } from './emit-variants.js';
import { cSource } from './sources.js';

/** spec.h has these already. */
const ALWAYS_INCLUDED = new Set(['pthread.h', 'signal.h', 'unistd.h']);
const HEADER_OF_NAME: [RegExp, string][] = [
  [/^((thrd|mtx|cnd|tss)_|once_flag$|TSS_DTOR_)/, 'threads.h'],
  [/^O_/, 'fcntl.h'],
  [/^(SEM_|sem_t)/, 'semaphore.h'],
  [/^(SCHED_|struct sched_param)/, 'sched.h'],
];

/** All that several scenarios declare and do, where a name means the same in each. It cannot be run. */
export function unionOf(scenarios: Scenario[]): Scenario {
  const byName = <T extends { name: string }>(items: T[], join: (first: T, other: T) => T): T[] => {
    const joined = new Map<string, T>();
    for (const item of items) {
      const first = joined.get(item.name);
      joined.set(item.name, first ? join(first, item) : item);
    }
    return [...joined.values()];
  };
  return {
    ...(scenarios[0] as Scenario),
    objects: byName(
      scenarios.flatMap(({ objects }) => objects),
      (first) => first,
    ),
    routines: byName(
      scenarios.flatMap(({ routines }) => routines),
      (first) => first,
    ),
    lanes: byName(
      scenarios.flatMap(({ lanes }) => lanes),
      (first, { steps }) => ({ ...first, steps: [...first.steps, ...steps] }),
    ),
  };
}

export function functionsUsed(scenario: Scenario): string[] {
  const cast = allOperations(scenario)
    .flatMap(operandsOf)
    .flatMap((operand) => (operand.is === 'cast' ? operand.name : []));
  return [...new Set([...allCalls(scenario).map(({ name }) => name), ...cast])];
}

export function usedObjects(scenario: Scenario): ObjectDeclaration[] {
  const used = new Set(
    allOperations(scenario).flatMap((operation) => [
      ...[operation, ...operandsOf(operation)].flatMap((part) => ('object' in part ? part.object : [])),
      ...(operation.do === 'call' && operation.into ? [operation.into] : []),
    ]),
  );
  return scenario.objects.filter(({ name }) => used.has(name));
}

const typesAndConstants = (scenario: Scenario): string[] => [
  ...scenario.objects.map(({ type }) => type),
  ...allOperations(scenario)
    .flatMap(operandsOf)
    .flatMap((operand) => (operand.is === 'constant' ? operand.name : [])),
];

/** The functions, types and constants that the library must have. */
const libraryNames = (scenario: Scenario): string[] => [
  ...functionsUsed(scenario).filter((name) => functionNamed(name).header),
  ...typesAndConstants(scenario).flatMap(
    (text) => text.match(/\b([A-Z_][A-Z0-9_]+|(pthread|sem)\w*_t)\b/g) ?? [],
  ),
];

function emitIncludes(functions: string[], names: string[]): string {
  const headers = [
    ...functions.flatMap((name) => functionNamed(name).header ?? []),
    ...HEADER_OF_NAME.flatMap(([pattern, header]) =>
      names.some((name) => pattern.test(name)) ? header : [],
    ),
  ];
  return [...new Set(headers)]
    .filter((header) => !ALWAYS_INCLUDED.has(header))
    .sort()
    .map((header) => `#include <${header}>`)
    .join('\n');
}

export function emitObject({ name, type, shared, local, initial, length }: ObjectDeclaration): string {
  const declarator = `${type}${type.endsWith('*') ? '' : ' '}${shared ? '*' : ''}${name}${length ? `[${length}]` : ''}`;
  const declaration = `static ${local ? '_Thread_local ' : ''}${declarator}`;
  if (initial === undefined) return `${declaration};`;
  if (type === 'struct sched_param') return `${declaration} = {.sched_priority = ${initial}};`;
  return `${declaration} = ${type.endsWith('*') ? '(void *)' : ''}${initial};`;
}

const startHead = (name: string, returnsInt?: true): string =>
  `static ${returnsInt ? 'int ' : 'void *'}${name}(void *arg)`;

export const routineHead = ({ name, takes, startsThreads, returnsInt }: RoutineDeclaration): string =>
  startsThreads
    ? startHead(name, returnsInt)
    : `static void ${name}(${{ void: 'void', 'void *': 'void *arg', int: 'int arg' }[takes]})`;

export const laneHead = ({ name, process, returnsInt }: Lane): string =>
  name === process ? `static void ${laneFunction(name)}(void)` : startHead(laneFunction(name), returnsInt);

export function emitDeclarations(variants: Scenario[]): string[] {
  const { lanes, routines } = unionOf(variants);
  const functions = [...new Set(variants.flatMap(functionsUsed))];
  return [
    emitIncludes(functions, variants.flatMap(typesAndConstants)),
    ...functions.flatMap((name) => (functionNamed(name).header ? [] : cSource('aids', `${name}.c`).trim())),
    // After the aids, none of which may be built on a stand-in.
    variants[0]?.variant ? emitMissing(variants.map(libraryNames)) : '',
    `enum { ${lanes.map(({ name }) => laneConstant(name)).join(', ')} };`,
    [...new Set(variants.flatMap(usedObjects).map(emitObject))].join('\n'),
    [...routines.map(routineHead), ...lanes.slice(1).map(laneHead)].map((head) => `${head};`).join('\n'),
  ];
}
