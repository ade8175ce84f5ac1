// The functions that a scenario's threads and routines become.
import { laneFunction } from '../../scenario/describe.js';
import type { RoutineDeclaration } from '../../scenario/types.js';
import { returnArgument } from '../c/emit.js';
import { laneHead, routineHead } from '../c/emit-declarations.js';
import { emitClosingPops } from '../c/emit-operations.js';
import { type Context, increment } from './context.js';
import { calls, mayBeCanceled, operationsOf, processEnd } from './facts.js';
import { functionText, namesIn } from './layout.js';
import { birthOf, mayEnd } from './lifetimes.js';
import { Order } from './order.js';
import { noteRun } from './runs.js';
import { Writer } from './statements.js';
import type { Thread } from './thread.js';
import { joinWaits } from './turn.js';

export interface Definition {
  name: string;
  head: string;
  body: string[];
}

/** A variable is declared where it is first assigned, unless that is in a block which it has to outlive. */
function define(name: string, head: string, { locals }: Writer, lines: string[]): Definition {
  const body = [...lines];
  for (const [local, type] of locals) {
    const assigns = (line: string): boolean => line.trimStart().startsWith(`${local} = `);
    const first = body.findIndex(assigns);
    const isInner =
      body[first]?.startsWith(' ') ||
      body.slice(0, first).some((line) => line.startsWith('pthread_cleanup_push'));
    if (isInner && body.filter(assigns).length > 1) body.unshift(`${type}${local};`);
    else body[first] = body[first]?.replace(local, type + local) ?? '';
  }
  if (head.endsWith('arg)') && !namesIn(lines.join('\n')).has('arg')) body.unshift('(void)arg;');
  return { name, head, body };
}

function defineRoutine(context: Context, routine: RoutineDeclaration): Definition {
  const { name, operations, startsThreads } = routine;
  const writer = new Writer(context, '', name, operations);
  const count = (event: string): string[] => {
    const counter = context.freeName(`${name}_${event}`);
    return context.remarks.has(counter) ? [increment(context.variable(counter))] : [];
  };
  const lines = [...writer.write(operations), ...emitClosingPops(operations)];
  if (startsThreads) {
    lines.unshift(...count('arrived'));
    lines.push(...count('returned'), returnArgument(routine));
  } else {
    lines.unshift(...noteRun(context, name));
  }
  return define(name, routineHead(routine), writer, lines);
}

/** What a thread does after its last step. */
function ending(context: Context, order: Order, thread: Thread): string[] {
  const { scenario } = context;
  const { lane, name, writer } = thread;
  const pops = emitClosingPops(operationsOf(lane));
  const last = name === lane.process ? [] : [returnArgument(lane)];
  // gcc wants a `return` in test() even where it is never reached.
  const isTest = name === 'main' && context.hasParent;
  if (thread === order.finisher) {
    const words = context.speeches > 0 ? [] : [writer.say(`${context.point} as expected`)];
    // exit() would run the test's own handlers, and wait for its locks on streams.
    const exitMatters =
      calls(scenario, /atexit|lockfile|stream|plugin|_cxx$|^longjmp/) || mayBeCanceled(scenario, name);
    const mayReturn = name === 'main' && pops.length === 0 && !context.finishes && !exitMatters;
    return [
      ...words,
      ...(mayReturn
        ? isTest || context.spellsOut
          ? ['return 0;']
          : []
        : [context.quit(0), ...pops, ...last]),
    ];
  }
  if (thread.isClosed)
    return operationsOf(lane).at(-1)?.do === 'return' && pops.length === 0 ? [] : [...pops, ...last];
  if (order.leftBlocked.has(thread) && name !== lane.process) return [...pops, ...last];
  const awaitsDeath = thread.state === 'ended' && processEnd(scenario) !== undefined;
  if (!awaitsDeath && mayEnd(scenario, lane)) return last;
  const rest = mayBeCanceled(scenario, name) ? context.pause(name) : 'pause();';
  return [`for (;;) ${rest}`, ...pops, ...(isTest ? ['return 0;'] : last)];
}

/** Threads that do the same, as racers do, share the function of the first. */
function shareAlike(threads: Thread[], lanes: Definition[]): Map<string, string> {
  const firsts = new Map<string, Definition>();
  const twins = new Map<string, string>();
  for (const [index, definition] of lanes.entries()) {
    const unsigned = definition.body.map((line) => line.replace(`("${threads[index]?.name}: `, '("'));
    const key = [definition.head.replace(definition.name, ''), ...unsigned].join('\n');
    const first = firsts.get(key);
    if (!first) firsts.set(key, definition);
    else {
      first.body = unsigned;
      twins.set(definition.name, first.name);
    }
  }
  return twins;
}

/** The first is that of the initial thread. */
export function defineFunctions(context: Context): [Definition, ...Definition[]] {
  const order = new Order(context);
  const routines = context.scenario.routines.map((routine) => defineRoutine(context, routine));
  const lanes = order.threads.map((thread) => {
    const { name, lane, writer, lines, endFlag } = thread;
    const ofMain = context.hasParent ? 'static int test(void)' : 'int main(void)';
    const flagging = endFlag ? [`set_at_exit(${`&${endFlag}`.replace('&*', '')});`] : [];
    const body = [...flagging, ...joinWaits(lines), ...ending(context, order, thread)];
    const isGivenNull = birthOf(context.scenario, name)?.call.operands.at(-1)?.is === 'null';
    if (isGivenNull && body.at(-1) === 'return NULL;') body.splice(-1, 1, returnArgument(lane));
    return define(laneFunction(name), name === 'main' ? ofMain : laneHead(lane), writer, body);
  });
  const twins = shareAlike(order.threads, lanes);
  const shared = (line: string): string =>
    line.replace(/(?<=, )run_\w+(?=, )|(?<=\) )run_\w+(?=\(\);$)/, (name) => twins.get(name) ?? name);
  const kept = [...lanes, ...routines].filter(({ name }) => !twins.has(name));
  return kept.map((one) => ({ ...one, body: one.body.map(shared) })) as [Definition, ...Definition[]];
}

/** Each function after those that it names, with a prototype only where they name each other. */
export function arrange(definitions: [Definition, ...Definition[]]): string[] {
  const [begun, done, prototypes] = [new Set<Definition>(), new Set<Definition>(), new Set<string>()];
  const visit = (definition: Definition): void => {
    begun.add(definition);
    for (const name of namesIn(definition.body.join('\n'))) {
      const other = definitions.find((one) => one !== definition && one.name === name);
      if (other && !begun.has(other)) visit(other);
      else if (other && !done.has(other)) prototypes.add(`${other.head};`);
    }
    done.add(definition);
  };
  visit(definitions[0]);
  return [[...prototypes].join('\n'), ...[...done].map(({ head, body }) => functionText(head, body))];
}
