// A scenario as a short C program that needs no harness.
import { cString, laneFunction } from '../../scenario/describe.js';
import { FUNCTIONS } from '../../scenario/functions/index.js';
import type { ObjectDeclaration, RoutineDeclaration, Scenario } from '../../scenario/types.js';
import { allOperations, operationsInOrder } from '../../scenario/walk.js';
import { returnArgument } from '../c/emit.js';
import { emitObject, functionsUsed, laneHead, routineHead } from '../c/emit-declarations.js';
import { claimsOf } from '../c/emit-description.js';
import { emitClosingPops } from '../c/emit-operations.js';
import { aidText } from './aids.js';
import { Context, type Recorded, SKIPPED } from './context.js';
import {
  calls,
  hasChildren,
  leaves,
  mayBeCanceled,
  needsParent,
  operationsOf,
  processEnd,
  semaphoreName,
  stepOf,
  uniqueNames,
} from './facts.js';
import { nameSemaphores, parent, preconditions, unbuffered, watchdog } from './frame.js';
import { HELPERS, OWN_NAMES } from './helpers.js';
import { fold, functionText, includes, joinDefinitions, namesIn } from './layout.js';
import { mayEnd } from './lifetimes.js';
import { crowdCounter, Order, type Thread } from './order.js';
import { simplify } from './simplify.js';
import { runCounter, Writer } from './statements.js';

interface Definition {
  name: string;
  head: string;
  body: string[];
}

/** A variable is declared where it is first assigned, unless that is in an inner block. */
function withLocals({ locals }: Writer, head: string, lines: string[]): string[] {
  const body = [...lines];
  for (const [name, type] of locals) {
    const first = body.findIndex((line) => line.trimStart().startsWith(`${name} = `));
    const uses = body.filter((line) => line.trimStart().startsWith(`${name} = `)).length;
    const isInner =
      body[first]?.startsWith(' ') ||
      body.slice(0, first).some((line) => line.startsWith('pthread_cleanup_push'));
    if (isInner && uses > 1) body.unshift(`${type}${name};`);
    else body[first] = body[first]?.replace(name, type + name) ?? '';
  }
  const ignoresArgument = head.endsWith('arg)') && !namesIn(lines.join('\n')).has('arg');
  return [...(ignoresArgument ? ['(void)arg;'] : []), ...body];
}

function defineRoutine(context: Context, routine: RoutineDeclaration): Definition {
  const { scenario } = context;
  const { name, operations, startsThreads } = routine;
  const writer = new Writer(context, '', name, operations);
  const count = (event: 'started' | 'returned'): string[] =>
    context.remarks.has(context.freeName(`${name}_${event}`))
      ? [`${crowdCounter(context, name, event).replace(/^\*\w+/, '($&)')}++;`]
      : [];
  const lines = [...writer.write(operations), ...emitClosingPops(operations)];
  if (startsThreads) {
    lines.unshift(...count('started'));
    lines.push(...count('returned'), returnArgument(routine));
  } else if (context.logsRuns) {
    lines.unshift(`note_run(${cString(name)});`);
  } else if (allOperations(scenario).some((operation) => operation.do === 'order')) {
    lines.unshift(`${runCounter(context, name)}++;`);
  }
  const head = routineHead(routine);
  return { name, head, body: withLocals(writer, head, lines) };
}

/** What a thread does after its last step. */
function ending(context: Context, order: Order, thread: Thread): string[] {
  const { scenario } = context;
  const { lane, name, writer } = thread;
  const pops = emitClosingPops(operationsOf(lane));
  const isChild = name !== 'main' && name === lane.process;
  const last = isChild ? [] : [name === 'main' ? 'return 0;' : returnArgument(lane)];
  // Only a start routine needs a `return` that is never reached, to use its argument.
  const unreached = [...pops, ...(name === lane.process ? [] : last)];
  if (thread === order.finisher) {
    const words = context.hasOutput ? [] : [writer.say(`${context.point}, as expected`)];
    // exit() would run the test's own handlers, and wait for its locks on streams.
    const mayReturn =
      name === 'main' &&
      pops.length === 0 &&
      context.quit(0) === '_exit(0);' &&
      !calls(scenario, /atexit|lockfile|stream|plugin|_cxx$|^longjmp/) &&
      !mayBeCanceled(scenario, name);
    return [...words, ...(mayReturn ? last : [context.quit(0), ...unreached])];
  }
  if (thread.isClosed)
    return operationsOf(lane).at(-1)?.do === 'return' && pops.length === 0 ? [] : unreached;
  if (
    name !== 'main' &&
    (thread.state === 'ended' ? !processEnd(scenario) : !order.leftWaiting.has(thread)) &&
    mayEnd(scenario, lane)
  )
    return last;
  const rest = !mayBeCanceled(scenario, name) ? 'pause();' : scenario.realtime ? 'nap();' : 'sched_yield();';
  return [`for (;;) ${rest}`, ...pops, ...last];
}

/** Objects of one type share a line, as far as it has room. */
function declare(context: Context, objects: ObjectDeclaration[]): string[] {
  const lines: { type: string; text: string }[] = [];
  for (const object of objects) {
    const remark = context.remarks.get(object.name);
    const text = emitObject(object).replace('(void *)"', '"');
    const [, type = '', declarator = ''] =
      /^(.*? )(\**\w+(?:\[\d+\])?(?: = .*)?);$/.exec(text.replace(/ = .*/, ';')) ?? [];
    const rest = text.slice(type.length);
    const line = lines.find((one) => one.type === type && one.text.length + rest.length < 96);
    if (remark) lines.push({ type: '', text: `${text} /* ${remark} */` });
    else if (line && declarator) line.text = `${line.text.slice(0, -1)}, ${rest}`;
    else lines.push({ type, text });
  }
  return lines.map(({ text }) => text);
}

/** Each function after those that it names, with a prototype only where they name each other. */
function arrange(definitions: Definition[], first: Definition): string[] {
  const [begun, done, prototypes] = [new Set<Definition>(), new Set<Definition>(), new Set<string>()];
  const visit = (definition: Definition): void => {
    begun.add(definition);
    const names = namesIn(definition.body.join('\n'));
    for (const other of definitions.filter((one) => one !== definition && names.has(one.name))) {
      if (!begun.has(other)) visit(other);
      else if (!done.has(other)) prototypes.add(`${other.head};`);
    }
    done.add(definition);
  };
  visit(first);
  return [[...prototypes].join('\n'), ...[...done].map(({ head, body }) => functionText(head, body))];
}

/** Where a library that does not claim an option has failed, such a failure proves nothing. */
function unclaimed({ scenario, recorded }: Context): string[] {
  const claims = claimsOf(scenario.options).filter(({ macro }) =>
    recorded.some(({ observed }) => observed.endsWith(`, no ${macro}`)),
  );
  if (claims.length === 0) return [];
  return [
    `#if ${claims.map(({ isAbsent }) => (claims.length > 1 ? isAbsent : isAbsent.replace(/^\(([^&]*)\)$/, '$1'))).join(' || ')}`,
    `enum { FAILED = ${SKIPPED} }; /* The library does not claim the option. */`,
    '#else',
    'enum { FAILED = 1 };',
    '#endif',
  ];
}

/** Whether anything is checked after the undefined use, where a surprise is then no failure. */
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
    isChecked || waits || hasChildren(scenario) || scenario.routines.some((one) => one.operations.length > 0)
  );
}

/** `recorded` is what libraries were seen to do, so that the program can put that into words. */
export function emitRepro(variant: Scenario, recorded: Recorded[] = []): string {
  const scenario = simplify(variant, OWN_NAMES);
  const context = new Context(scenario, recorded);
  const failed = unclaimed(context);
  if (failed.length > 0) context.failure = 'FAILED';
  if (checksAfterUndefinedUse(scenario))
    context.failure = `!${context.variable('undefined_use', 'Once it is set, no outcome is wrong.')}`;
  if (hasChildren(scenario)) context.variable('verdict');

  const order = new Order(context, watchdog(context, false));
  const routines = scenario.routines.map((routine) => defineRoutine(context, routine));
  const isParent = needsParent(scenario);
  const lanes = order.threads.map((thread): Definition => {
    const head =
      thread.name !== 'main' ? laneHead(thread.lane) : isParent ? 'static int test(void)' : 'int main(void)';
    return {
      name: laneFunction(thread.name),
      head,
      body: [...thread.lines, ...ending(context, order, thread)],
    };
  });
  const main = lanes[0] as Definition;
  const used = namesIn([...lanes, ...routines].flatMap(({ body }) => body).join('\n'));
  const objects = scenario.objects.filter(
    ({ name }) => used.has(name) || name === 'verdict' || name === 'undefined_use',
  );
  const mappings = objects.flatMap(({ name, shared }) =>
    shared ? `${name} = map_shared(sizeof *${name});` : [],
  );
  main.body.unshift(
    ...(isParent
      ? []
      : [...unbuffered(context), ...watchdog(context, true), ...mappings, ...nameSemaphores(scenario)]),
    ...preconditions(scenario),
  );
  for (const [index, lane] of lanes.entries())
    lane.body = withLocals((order.threads[index] as Thread).writer, lane.head, lane.body);

  const functions = [
    ...arrange([...routines, ...lanes], main),
    isParent ? parent(context, mappings).join('\n') : '',
  ];

  const called = namesIn(functions.join('\n'));
  const aids = functionsUsed(scenario)
    .filter((name) => called.has(name) && !FUNCTIONS[name]?.header && !(name in HELPERS))
    .map((name) => aidText(scenario, name));
  const INCLUDE = /^(?:#ifdef .*\n#include .*\n#endif|#include <(.*)>)\n/gm;
  const headersOf = (texts: string[]): string[] =>
    texts.flatMap((text) => [...text.matchAll(INCLUDE)].flatMap(([, header]) => header ?? []));
  const conditional = aids.flatMap((text) =>
    [...text.matchAll(INCLUDE)].flatMap(([whole, header]) => (header ? [] : whole.trim())),
  );
  const aidCode = [...new Set(aids.flatMap((text) => text.replace(INCLUDE, '').trim()))];

  const names = namesIn([...aidCode, ...functions].join('\n'));
  const helpers: string[] = [];
  for (const [name, define] of Object.entries(HELPERS).reverse()) {
    if (!names.has(name)) continue;
    helpers.unshift(define(context).join('\n'));
    for (const more of namesIn(helpers[0] ?? '')) names.add(more);
  }
  const semaphores = uniqueNames(scenario).map((index) => ({
    name: semaphoreName(index),
    type: 'char',
    length: 32,
  }));
  let declarations = declare(context, [...objects, ...semaphores]).join('\n');
  if (![...names].some((name) => name.startsWith('atomic_')))
    declarations = declarations.replaceAll('atomic_int', '_Atomic int');
  for (const more of namesIn(declarations)) names.add(more);
  const declared = functionsUsed(scenario).flatMap((name) => FUNCTIONS[name]?.header ?? []);
  const isCut = (text: string): boolean => /static void (block_in|pass_through|use_stream)\(/.test(text);
  const head = [
    '#define _GNU_SOURCE 1',
    ...includes(
      names,
      [...declared, ...headersOf(aids.filter((text) => !isCut(text)))],
      headersOf(aids.filter(isCut)),
    ),
    ...new Set(conditional),
  ];
  // Definitions of one line stand together.
  const small = helpers.filter(
    (text) => !text.includes('\n') && !/\b(finish|nap|say)\(/.test(text.replace(/^.*?\{/, '')),
  );
  const sections = [
    head.join('\n'),
    failed.join('\n'),
    [declarations, ...small].filter(Boolean).join('\n'),
    joinDefinitions([...helpers.filter((text) => !small.includes(text)), ...aidCode, ...functions]),
  ];
  return `${sections.filter(Boolean).join('\n\n').split('\n').flatMap(fold).join('\n')}\n`;
}
