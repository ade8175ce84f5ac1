// A thread's or routine's operations as plain C statements.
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
import { functionNamed } from '../../scenario/functions/index.js';
import { readOrder } from '../../scenario/order.js';
import type { CallOperation, Match, Operation, OrderOperation, ReadOperation } from '../../scenario/types.js';
import { allCalls, operationsInOrder } from '../../scenario/walk.js';
import { COMPARISONS, emitCondition, indent } from '../c/emit-operations.js';
import { inPlace, withoutFunctionName } from './aids.js';
import { type Context, WATCH_SECONDS } from './context.js';
import { callsIn, semaphoreName } from './facts.js';
import { type Family, printingOf } from './helpers.js';

type Checked = CallOperation | ReadOperation;

/** A value and what it may be, all as C. */
export interface Outcome {
  label: string;
  family: Family;
  value: string;
  allowed?: { test: Match['test']; value: string }[];
  /** It is printed even when it is right. */
  shown: boolean;
}

/** Names for a variable that holds an outcome. */
const VARIABLES: Record<Family, string[]> = {
  error: ['error', 'err'],
  thrd: ['result', 'res'],
  value: ['value', 'number'],
  pointer: ['pointer', 'address'],
};
const CRASHES = ['SIGABRT', 'SIGSEGV'];
export const shortName = (name: string): string => name.replace(/^pthread_(\w*attr_(?=[gs]et))?/, '');
const inFormat = (text: string): string => cString(text).slice(1, -1).replaceAll('%', '%%');

/** The call by which a reader knows a step. */
export function nameOfStep(operations: Operation[]): string {
  const named = callsIn(operations).filter(({ name }) => !/^(set_|add$)/.test(name));
  const names = [...new Set(named.map(({ name }) => shortName(name)))];
  return names.length > 2 ? `one of ${names[0]} to ${names.at(-1)}` : names.join(' or ') || 'the thread';
}

/** Writes the statements of one function. */
export class Writer {
  /** The variables that its statements need, with their types. */
  readonly locals = new Map<string, string>();
  private depth = 0;
  private counter?: string;

  constructor(
    private readonly context: Context,
    /** Empty in a routine. */
    readonly lane: string,
    private readonly speaker: string,
    private readonly operations: Operation[],
  ) {}

  label(text: string): string {
    return this.speaker ? `${this.speaker}: ${text}` : text;
  }

  say(text: string): string {
    this.context.hasOutput = true;
    return this.context.print(this.lane, `"${inFormat(text)}\\n"`);
  }

  /** From here on, a call that does not return is an outcome to print. */
  watch(what: string, mayCrash: boolean): string[] {
    this.context.watched.add(what);
    this.context.hasOutput = true;
    const seen = this.context.recorded.flatMap(
      ({ observed }) => observed.match(/\bSIG(ILL|BUS|FPE|TRAP)\b/g) ?? [],
    );
    const signals = new Set([...(mayCrash ? [...CRASHES, ...seen] : []), 'SIGALRM']);
    return [...[...signals].map((signal) => `signal(${signal}, report);`), `alarm(${WATCH_SECONDS});`];
  }

  check({ label, family, value, allowed, shown }: Outcome): string[] {
    const { context } = this;
    const { helper, type, format, word } = printingOf(context, family);
    const [only, ...others] = allowed ?? [];
    for (const match of allowed ?? []) context.constants.add(match.value);
    const isExact = only?.test === 'is' && others.length === 0;
    const words = allowed?.map(
      ({ test, value }) => `${test === 'is' ? '' : `${test} `}${value.replace(/^\(.*?\)/, '')}`,
    );
    if (isExact && shown) context.point = `${label}: ${words}`;
    if (isExact && !(shown && context.quiet && context.spellsOut)) {
      context.families.add(family);
      context.hasOutput ||= !context.quiet;
      const passed = (text: string): string =>
        family !== 'pointer' || context.spellsOut
          ? text
          : text === 'NULL'
            ? '0'
            : `(long)${text}`.replace('(long)(void *)', '');
      return [`${helper}(${cString(this.label(label))}, ${passed(value)}, ${passed(only.value)});`];
    }
    const isPlain = /^(\(long\))?\*?[\w.]+$/.test(value);
    const seen = isPlain
      ? value
      : context.freeName(
          ...VARIABLES[type === 'int ' && family === 'thrd' ? 'thrd' : family === 'thrd' ? 'value' : family],
        );
    if (allowed && !shown && !context.spellsOut && (isPlain || allowed.length === 1)) {
      const holds = allowed
        .map(
          (match) =>
            `${value.includes(' ? ') ? `(${value})` : value} ${COMPARISONS[match.test][0]} ${match.value}`,
        )
        .join(' || ');
      return this.check({
        label: `${label} is ${words?.join(' or ')}`,
        family: 'value',
        value: holds,
        allowed: [{ test: 'is', value: '1' }],
        shown,
      });
    }
    const text = `${inFormat(this.label(label))}: ${words ? `expected ${inFormat(words.join(' or '))}, got ` : ''}${format}`;
    const print = (one: string): string => context.print(this.lane, `"${text}\\n", ${word(one)}`);
    context.hasOutput ||= shown;
    if (!allowed)
      return [this.counter ? `if (${this.counter} == 0) ${print(seen)}` : print(value)].flatMap((line) =>
        this.counter && !isPlain ? [this.assign(type, seen, value), line] : line,
      );
    const isWrong = allowed.map(({ test, value }) => `${seen} ${COMPARISONS[test][1]} ${value}`).join(' && ');
    const quit = context.quit(context.failure);
    return [
      ...(isPlain ? [] : [this.assign(type, seen, value)]),
      ...(shown
        ? [print(seen), `if (${isWrong}) ${quit}`]
        : [`if (${isWrong}) {`, ...indent([print(seen), quit]), '}']),
    ];
  }

  private assign(type: string, name: string, value: string): string {
    this.locals.set(name, type);
    return `${name} = ${value};`;
  }

  private familyOf(operation: Checked): Family {
    const convention = conventionOfCheck(operation);
    if (convention === 'error' || convention === 'errno' || convention === 'handle') return 'error';
    if (convention === 'thrd' || convention === 'pointer') return convention;
    const source = operation.do === 'read' ? this.sourceOf(operation) : undefined;
    return source && /^(error|thrd)$/.test(conventionOfCheck(source)) ? this.familyOf(source) : 'value';
  }

  /** The call whose result the variable keeps. */
  private sourceOf({ operand }: ReadOperation): CallOperation | undefined {
    return allCalls(this.context.scenario).find(({ into }) => 'object' in operand && into === operand.object);
  }

  private expected(operation: Checked, { operand }: Match, cast: string): string {
    const family = this.familyOf(operation);
    const text = describeOperand(this.context.scenario, operand, family === 'pointer' ? 'void *' : 'long');
    const source = operation.do === 'read' ? this.sourceOf(operation) : operation;
    if (source && conventionOfCheck(source) === 'status' && text.startsWith('SIG')) return `128 + ${text}`;
    if (operand.is === 'constant' && /^(success|nonzero)$/.test(text))
      return family === 'pointer' ? 'NULL' : '0';
    if (text.includes('|')) return `(${text})`;
    const isSize =
      operand.is === 'size' ||
      (operand.is === 'value' && objectNamed(this.context.scenario, operand.object).type === 'size_t');
    return `${operand.is === 'value' || isSize ? cast || (isSize ? '(long)' : '') : ''}${text.replace(/^exit /, '')}`;
  }

  /** A quiet program prints its last point, where nothing in the same step can feel that. */
  private isShown(operation: Checked): boolean {
    if (operation.shown === undefined) return false;
    if (!operation.allowed) return true;
    const isExact = operation.allowed.length === 1 && operation.allowed[0]?.test === 'is';
    if (!isExact) return this.depth === 0;
    const { quiet, scenario } = this.context;
    if (!quiet) return true;
    const isLastOfStep = scenario.lanes.some(({ steps }) =>
      steps.some(({ operations }) => operations.at(-1) === operation),
    );
    return isLastOfStep && operationsInOrder(scenario).findLast((one) => 'shown' in one) === operation;
  }

  private checked(operation: Checked): string[] {
    const { scenario } = this.context;
    const convention = conventionOfCheck(operation);
    const call = operation.do === 'call' ? operation : undefined;
    const type = operation.do === 'call' ? functionNamed(operation.name).returnType : operation.type;
    let value = describeCheck(scenario, operation).replace(/UNIQUE_NAME\((\d)\)/g, (_, index) =>
      semaphoreName(Number(index)),
    );
    if (call && /^(sem_open|umask)$/.test(call.name))
      value = value.replace(
        /(umask\(|sem_open\([^,]+, [^,]+, )([1-9]\d*)/,
        (_, before, mode) => `${before}0${Number(mode).toString(8)}`,
      );
    if (call && !functionNamed(call.name).header) value = withoutFunctionName(scenario, call, value);
    const label =
      typeof operation.means === 'string' && !call
        ? operation.means
        : call
          ? shortName(call.name)
          : value.replace(/^\*/, '');
    const isIgnored = !operation.allowed && operation.shown === undefined;
    const replaced = call && !call.undefined && inPlace(this.context, this.lane, call);
    if (replaced) return replaced;
    const before: string[] = [];
    if (call?.child && this.context.logsThreads) before.push(`will_fork(${cString(call.child)});`);
    if (call && (call.into || convention === 'void' || isIgnored)) {
      before.push(`${value};`);
      if (call.into) value = describeVariable(scenario, call.into);
      if (call.child) before.push(`if (${value} == 0) ${laneFunction(call.child)}();`);
    }
    if (
      convention === 'void' &&
      !call?.allowed &&
      operation.shown !== undefined &&
      !functionNamed(call?.name ?? '').ends &&
      this.depth === 0
    )
      return [...before, this.say(this.label(`${label} returns`))];
    if (convention === 'void' || isIgnored) return before;

    const cast = /^(pthread_t|thrd_t|size_t)$/.test(type) ? '(long)' : '';
    if (convention === 'errno') value = `${value} ? errno : 0`;
    if (convention === 'handle') value = `${value} == ${type.endsWith('*') ? 'SEM_FAILED' : -1} ? errno : 0`;
    if (
      convention === 'truth' &&
      (call?.into || functionNamed(call?.name ?? '').header || call?.name === 'plugin_is_loaded')
    )
      value = `${value} != 0`;
    const allowed = operation.allowed?.map((match) => {
      const isNonzero = match.operand.is === 'constant' && match.operand.name === 'nonzero';
      if (isNonzero && convention === 'truth') return { test: match.test, value: '1' };
      return { test: isNonzero ? 'not' : match.test, value: this.expected(operation, match, cast) } as const;
    });
    const outcome = { label, family: this.familyOf(operation), value: cast + value, allowed };
    return [...before, ...this.check({ ...outcome, shown: this.isShown(operation) })];
  }

  private order({ expected, sorted, withLanes }: OrderOperation): string[] {
    const { context } = this;
    const runs = readOrder(expected);
    if (context.logsRuns) {
      context.hasOutput ||= !context.quiet;
      const list = runs.map(({ routine, lane }) => (lane ? `${routine} in ${lane}` : routine)).join(', ');
      const how = context.logsThreads ? `, ${Number(withLanes)}` : '';
      return [...(sorted && runs.length > 1 ? ['sort_runs();'] : []), `expect_runs(${cString(list)}${how});`];
    }
    return context.scenario.routines
      .filter(({ startsThreads }) => !startsThreads)
      .flatMap(({ name }) =>
        this.check({
          label: `calls of ${name}`,
          family: 'value',
          value: runCounter(context, name),
          allowed: [{ test: 'is', value: String(runs.filter(({ routine }) => routine === name).length) }],
          shown: false,
        }),
      );
  }

  private block(head: string, body: Operation[], isLoop: boolean): string[] {
    this.depth += Number(isLoop);
    const lines = this.write(body);
    this.depth -= Number(isLoop);
    const [only] = lines;
    const isShort = lines.length === 1 && !/^(if|for|while) /.test(only ?? '');
    if (isShort) return `${head} ${only}`.length < 80 ? [`${head} ${only}`] : [head, ...indent(lines)];
    return [`${head} {`, ...indent(lines), '}'];
  }

  private repeat(times: number, body: Operation[]): string[] {
    const outer = this.counter;
    const name = this.context.freeName(
      ...(this.depth === 0 ? ['i', 'round'] : [`${'jkl'[this.depth - 1] ?? `i${this.depth}`}`]).map((one) =>
        one.replace('round', 'pass'),
      ),
    );
    // pthread_cleanup_push() may call setjmp().
    const type = callsIn(this.operations).some((call) => call.name === 'pthread_cleanup_push')
      ? 'volatile int'
      : times < 2 ** 31
        ? 'int'
        : 'long long';
    this.counter = name;
    const lines = this.block(`for (${type} ${name} = 0; ${name} < ${times}; ${name}++)`, body, true);
    this.counter = outer;
    return lines;
  }

  private undefinedUse(operation: Operation): string[] {
    const { context } = this;
    const what = operation.do === 'call' ? shortName(operation.name) : 'the thread';
    const isFirst = operationsInOrder(context.scenario).find((one) => 'undefined' in one) === operation;
    if (!isFirst) return [];
    const excuse = context.remarks.has('undefined_use') ? [`${context.variable('undefined_use')} = 1;`] : [];
    return [
      '/* Undefined from here on: whatever happens is only reported. */',
      ...excuse,
      ...this.watch(this.label(what), true),
    ];
  }

  private one(operation: Operation): string[] {
    const { context } = this;
    const { scenario } = context;
    switch (operation.do) {
      case 'call':
      case 'read':
        return this.checked(operation);
      case 'order':
        return this.order(operation);
      case 'set':
      case 'return':
        return [`${describeOperation(scenario, this.lane, operation)};`];
      case 'repeat':
      case 'race':
        return this.repeat(operation.times, operation.body);
      case 'until':
        return this.block(`while (${emitCondition(scenario, operation)})`, operation.body, true);
      case 'when':
        return this.block(`if (${emitCondition(scenario, operation)})`, operation.body, false);
    }
  }

  write(operations: Operation[]): string[] {
    return operations.flatMap((operation) => [
      ...('undefined' in operation ? this.undefinedUse(operation) : []),
      ...this.one(operation),
    ]);
  }
}

/** Not shared, so that a child inherits the runs so far and adds its own. */
export const runCounter = (context: Context, routine: string): string =>
  context.variable(context.freeName(`${routine}_calls`), '', { shared: undefined });
