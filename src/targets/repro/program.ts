// A scenario as a short C program that needs no harness.
import { functionNamed } from '../../scenario/functions/index.js';
import type { ObjectDeclaration, Scenario } from '../../scenario/types.js';
import { allOperations, operationsInOrder } from '../../scenario/walk.js';
import { emitObject, functionsUsed } from '../c/emit-declarations.js';
import { claimsOf } from '../c/emit-description.js';
import { aidOf } from './aids.js';
import { Context, type Recorded, SKIPPED } from './context.js';
import { leaves, needsParent, semaphoreName, stepOf, uniqueNames } from './facts.js';
import { opening, parent, shareWithParent } from './frame.js';
import { arrange, defineFunctions } from './functions.js';
import { HELPERS, OWN_NAMES } from './helpers.js';
import { fold, includes, joinDefinitions, namesIn, WIDTH } from './layout.js';
import { simplify } from './simplify.js';

/** Objects of one type share a line, as far as it has room. */
function declare({ remarks }: Context, objects: ObjectDeclaration[]): string[] {
  const lines: { type?: string; text: string }[] = [];
  for (const object of objects) {
    const text = emitObject(object).replace('(void *)"', '"');
    const [type = ''] = new RegExp(`^.*? (?=\\**${object.name}\\b(\\[|;| =))`).exec(text) ?? [];
    const rest = `, ${text.slice(type.length)}`;
    const remark = remarks.get(object.name);
    const line = lines.find((one) => one.type === type && one.text.length + rest.length <= WIDTH);
    if (remark) lines.push({ text: `${text} /* ${remark} */` });
    else if (line) line.text = line.text.slice(0, -1) + rest;
    else lines.push({ type, text });
  }
  return lines.map(({ text }) => text);
}

/** Where a library that does not claim an option has failed, such a failure proves nothing. */
function unclaimed({ scenario, recorded }: Context): string[] {
  const { isAbsent } =
    claimsOf(scenario.options).find(({ macro }) =>
      recorded.some(({ observed }) => observed.endsWith(`, no ${macro}`)),
    ) ?? {};
  if (!isAbsent) return [];
  return [
    `#if ${isAbsent.includes('&&') ? isAbsent : isAbsent.slice(1, -1)}`,
    `enum { FAILED = ${SKIPPED} }; /* The library does not claim the option. */`,
    '#else',
    'enum { FAILED = 1 };',
    '#endif',
  ];
}

/** Whether anything may be checked after the undefined use, where a surprise is no failure. */
function checksAfterUndefinedUse(scenario: Scenario): boolean {
  const operations = operationsInOrder(scenario);
  const first = operations.findIndex((operation) => 'undefined' in operation);
  if (first < 0) return false;
  const isChecked = operations
    .slice(first + 1)
    .some((one) => one.do === 'order' || ('allowed' in one && one.allowed));
  const waits = scenario.directions.some(
    (one) =>
      one.do === 'count' ||
      one.do === 'start' ||
      (one.allowed && one.allowed.join() !== 'returns' && !leaves(stepOf(scenario, one))),
  );
  return (
    isChecked || waits || operationsInOrder({ ...scenario, lanes: [] }).includes(operations[first] as never)
  );
}

/** Those that the code calls, and those that they call. */
function helpersFor(context: Context, code: string[]): string[] {
  const names = namesIn(code.join('\n'));
  const helpers: string[] = [];
  for (const [name, define] of Object.entries(HELPERS).reverse()) {
    if (!names.has(name)) continue;
    const text = define(context).join('\n');
    helpers.unshift(text);
    for (const more of namesIn(text)) names.add(more);
  }
  return helpers;
}

/** About how many lines the scenario adds to a program, for a choice among variants that costs less than writing each. */
export function roughLength(scenario: Scenario): number {
  const aids = functionsUsed(scenario).filter((name) => !functionNamed(name).header).length;
  const waits = scenario.directions.filter(
    (one) => one.do !== 'run' || one.allowed?.join() !== 'returns',
  ).length;
  const frame = (needsParent(scenario) ? 30 : 0) + (scenario.realtime ? 10 : 0);
  return (
    allOperations(scenario).length +
    5 * (aids + scenario.lanes.length + scenario.routines.length) +
    2 * waits +
    frame
  );
}

/** `recorded` is what libraries were seen to do, so that the program can put that into words. */
export function emitRepro(variant: Scenario, recorded: Recorded[] = []): string {
  const scenario = simplify(variant, OWN_NAMES);
  const context = new Context(scenario, recorded);
  const failed = unclaimed(context);
  if (failed.length > 0) context.failure = 'FAILED';
  if (checksAfterUndefinedUse(scenario)) context.failure = `!${context.variable('undefined_use')}`;
  shareWithParent(context);

  const definitions = defineFunctions(context);
  const used = namesIn(definitions.flatMap(({ body }) => body).join('\n'));
  const objects = scenario.objects.filter(
    ({ name }) => used.has(name) || /^(verdict|undefined_use)$/.test(name),
  );
  const mappings = objects.flatMap(({ name, shared }) =>
    shared ? `${name} = map_shared(sizeof *${name});` : [],
  );
  const [{ body }] = definitions;
  body.unshift(...opening(context, body, mappings));

  const called = functionsUsed(scenario).filter((name) => used.has(name));
  const aids = called
    .filter((name) => !functionNamed(name).header && !(name in HELPERS))
    .map((name) => aidOf(scenario, name));
  const code = [...aids.map(({ text }) => text), ...arrange(definitions)];
  context.maySkip = namesIn(code.join('\n')).has('skip') || scenario.realtime === true;
  context.skipsOnlyElsewhere =
    !namesIn(code.join('\n').replace(/^#(if|else)[\s\S]*?^#endif/gm, '')).has('skip') && !scenario.realtime;
  if (context.hasParent) code.push(parent(context, mappings));
  const helpers = helpersFor(context, code);

  const names = namesIn([...helpers, ...code].join('\n'));
  const semaphores = uniqueNames(scenario).map((index) => ({
    name: semaphoreName(index),
    type: 'char',
    length: 32,
  }));
  const hasAtomics = [...names].some((name) => name.startsWith('atomic_'));
  const declarations = declare(context, [...objects, ...semaphores]).map((line) =>
    hasAtomics ? line : line.replace('atomic_int', '_Atomic int'),
  );
  // Helpers of one line stand with the variables, unless they call a longer one.
  const small = helpers.filter((text) => !/\n|\{.*\bfinish\(/.test(text));
  const headers = [
    ...called.flatMap((name) => functionNamed(name).header ?? []),
    ...aids.flatMap((aid) => aid.headers),
  ];
  const sections = [
    [
      '#define _GNU_SOURCE 1',
      ...includes([...names, ...namesIn(declarations.join('\n'))], headers),
      ...new Set(aids.flatMap((aid) => aid.conditionalIncludes)),
    ],
    failed,
    [...declarations, ...small],
    [joinDefinitions([...helpers.filter((text) => !small.includes(text)), ...code])],
  ];
  const text = sections.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n');
  return `${text
    .split('\n')
    .flatMap((line) => fold(line))
    .join('\n')}\n`;
}
