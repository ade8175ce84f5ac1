// What a test tells the harness about itself: its name, what it needs, and what is at stake.
import { cString } from '../../scenario/describe.js';
import { functionNamed } from '../../scenario/functions/index.js';
import { OPTION_MACROS, type Option } from '../../scenario/options.js';
import type { Scenario } from '../../scenario/types.js';
import { stakes, type Test } from '../../scenario/verdict.js';
import { allCalls, variantsOf } from '../../scenario/walk.js';
import { functionsUsed, unionOf } from './emit-declarations.js';
import { inVariants } from './emit-variants.js';
import { featuresUsed } from './features.js';

/** The narrowest claim first, since it names what is missing best. */
export const claimsOf = (options: string[]): { option: string; isAbsent: string; macro: string }[] =>
  options
    .toSorted((a, b) => a.length - b.length)
    .map((option) => {
      const macros = option.split('|').map((code) => OPTION_MACROS[code as Option]);
      const isAbsent = macros.map((macro) => `(!defined(${macro}) || ${macro} < 0)`).join(' && ');
      return { option, isAbsent, macro: macros.at(-1) ?? '' };
    });

function emitAbsentOption({ options }: Scenario): string[] {
  const lines = claimsOf(options).flatMap(({ isAbsent, macro }, index) => [
    `#${index === 0 ? 'if' : 'elif'} ${isAbsent}`,
    `    .absent_option = "${macro}",`,
  ]);
  return lines.length > 0 ? [...lines, '#endif'] : [];
}

const emitUnclaimed = (variants: Scenario[]): string[] => [
  'static const char *spec_unclaimed(void) {',
  ...claimsOf([...new Set(variants.flatMap(({ options }) => options))].sort()).flatMap(
    ({ option, isAbsent, macro }) => [
      `#if ${isAbsent}`,
      `    if (${inVariants(variants.map(({ options }) => options.includes(option)))}) return "${macro}";`,
      '#endif',
    ],
  ),
  '    return NULL;',
  '}',
];

function emitStakes(test: Test): string[] {
  const { kind, system } = test;
  const line = (onOwnSystem: boolean): string => {
    const { held, broken } = stakes(test, onOwnSystem);
    return `    .held = "${held}", .broken = "${broken}",`;
  };
  if (kind !== 'extension' || !system) return [line(false)];
  return [
    `#ifdef SPEC_ON_${system.toUpperCase().replace(/\W/g, '_')}`,
    line(true),
    '#else',
    line(false),
    '#endif',
  ];
}

export function needsProcesses(scenario: Scenario): boolean {
  const endsProcess = scenario.directions.some(
    (direction) => direction.do !== 'start' && /SIG|exit/.test(direction.allowed?.join() ?? ''),
  );
  return endsProcess || functionsUsed(scenario).some((name) => functionNamed(name).processes);
}

function needsOf(scenario: Scenario): string[] {
  const processes = needsProcesses(scenario);
  const passes = (constant: string): boolean =>
    allCalls(scenario).some(({ operands }) =>
      operands.some((one) => one.is === 'constant' && one.name === constant),
    );
  const private_robust = passes('PTHREAD_MUTEX_ROBUST') && !passes('PTHREAD_PROCESS_SHARED');
  const { realtime, root } = scenario;
  const uses = featuresUsed(scenario).map((feature) => `SPEC_USES_${feature}`);
  return [
    ...Object.entries({ realtime, root, processes, private_robust }).flatMap(([need, has]) =>
      has ? `.${need} = 1` : [],
    ),
    ...(uses.length > 0 ? [`.uses = ${uses.join(' | ')}`] : []),
  ];
}

const emitVariantList = (variants: Scenario[]): string[] => [
  'static const struct spec_variant spec_variants[] = {',
  ...variants.map((one) => `    {${[`.name = ${cString(one.variant ?? '')}`, ...needsOf(one)].join(', ')}},`),
  '    {.name = NULL},',
  '};',
];

const THRD_RESULTS = ['success', 'busy', 'error', 'nomem', 'timedout'].map((name) => `IS(thrd_${name})`);

export function emitDescription(test: Test): string {
  const { scenario, hash } = test;
  const variants = variantsOf(scenario);
  const needs = scenario.variant
    ? ['    .variants = spec_variants, .missing = spec_missing, .unclaimed = spec_unclaimed,']
    : [...needsOf(scenario).map((need) => `    ${need},`), ...emitAbsentOption(scenario)];
  const usesThrd = variants.flatMap(functionsUsed).some((name) => functionNamed(name).convention === 'thrd');
  return [
    ...(scenario.variant ? [...emitVariantList(variants), '', ...emitUnclaimed(variants), ''] : []),
    'static const struct spec_test spec_test = {',
    `    .id = ${cString(scenario.id)}, .hash = ${cString(hash)}, .schedule = spec_schedule,`,
    `    .lanes = {${unionOf(variants)
      .lanes.map(({ name }) => cString(name))
      .join(', ')}},`,
    ...emitStakes(test),
    ...needs,
    ...(usesThrd ? [`    .thrd_results = SPEC_LIST(${THRD_RESULTS.join(', ')}),`] : []),
    '};',
  ].join('\n');
}
