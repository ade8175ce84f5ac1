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
import type { Convention } from '../../scenario/functions/declare.js';
import { functionNamed } from '../../scenario/functions/index.js';
import type { CallOperation, Match, Operation, ReadOperation } from '../../scenario/types.js';
import { allCalls, operationsInOrder } from '../../scenario/walk.js';
import { emitCondition, indent } from '../c/emit-operations.js';
import { inPlace, memberRead, withoutFunctionName } from './aids.js';
import { Checker } from './checks.js';
import type { Context } from './context.js';
import { callsIn, mayWait, semaphoreName } from './facts.js';
import type { Family } from './families.js';
import { renewWatchdog, watch } from './frame.js';
import { WIDTH } from './layout.js';
import { checkRuns, notesThreads } from './runs.js';

type Checked = CallOperation | ReadOperation;

const shortName = (name: string): string => name.replace(/^pthread_(\w*attr_(?=[gs]et))?/, '');

/** The call by which a reader knows a step. */
export function nameOfStep(operations: Operation[]): string {
  const named = callsIn(operations).filter(({ name }) => !/^(set_|add$)/.test(name));
  const waiting = named.filter(mayWait);
  const names = [...new Set((waiting.length > 0 ? waiting : named).map(({ name }) => shortName(name)))];
  return names.length > 2 ? `one of ${names[0]} to ${names.at(-1)}` : names.join(' or ') || 'the step';
}

/** Writes the statements of one function. */
export class Writer extends Checker {
  /** How many loops it is in. */
  private depth = 0;

  constructor(
    context: Context,
    lane: string,
    speaker: string,
    private readonly operations: Operation[],
  ) {
    super(context, lane, speaker);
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

  /** The call as a person would write it. */
  private callText(call: CallOperation): string {
    const { scenario } = this.context;
    const text = describeCheck(scenario, call)
      .replace(/(?<=^[^"]*)UNIQUE_NAME\((\d)\)/g, (_, index) => semaphoreName(Number(index)))
      .replace(
        /(?<=^(?:\*?\w+ = )?(?:umask\(|sem_open\([^,]+, [^,]+, ))[1-9]\d*/,
        (mode) => `0${Number(mode).toString(8)}`,
      )
      // Through this type, the cast draws no warning.
      .replace(/(?<=^[^"]*\(\*\)\([^)]*\)\))(?=\w)/, '(void (*)(void))');
    return functionNamed(call.name).header ? text : withoutFunctionName(scenario, call, text);
  }

  /** Checks `value`, which is the call, or the variable that has its result, or what is read. */
  private result(operation: Checked, label: string, value: string): string[] {
    const convention = conventionOfCheck(operation);
    const type = operation.do === 'call' ? functionNamed(operation.name).returnType : operation.type;
    const cast = /^(pthread_t|thrd_t|size_t)$/.test(type) ? '(long)' : '';
    const isNonzero = ({ operand }: Match): boolean =>
      operand.is === 'constant' && operand.name === 'nonzero';
    const isTruth = convention === 'truth' && (operation.allowed?.some(isNonzero) ?? true);
    const suffixes: Partial<Record<Convention, string>> = {
      errno: ' ? errno : 0',
      handle: ` == ${type.endsWith('*') ? 'SEM_FAILED' : -1} ? errno : 0`,
      truth: isTruth && operation.do === 'call' && functionNamed(operation.name).header ? ' != 0' : '',
    };
    const allowed = operation.allowed?.map((match) => {
      if (isNonzero(match) && isTruth) return { test: match.test, value: '1' };
      return {
        test: isNonzero(match) ? 'not' : match.test,
        value: this.expected(operation, match, cast),
      } as const;
    });
    const [family, shown] = [this.familyOf(operation), this.isShown(operation)];
    return this.check({ label, family, value: cast + value + (suffixes[convention] ?? ''), allowed, shown });
  }

  private read(read: ReadOperation): string[] {
    const value = describeCheck(this.context.scenario, read);
    return this.result(read, typeof read.means === 'string' ? read.means : value.replace(/^\*/, ''), value);
  }

  private call(call: CallOperation): string[] {
    const { context } = this;
    const replaced = !call.undefined && inPlace(context, this.lane, call);
    if (replaced) return replaced;
    const { name, into, child, allowed, shown } = call;
    const { convention, ends } = functionNamed(name);
    const [label, text] = [shortName(name), this.callText(call)];
    if (convention === 'void') {
      const isTold = shown !== undefined && !ends && this.depth === 0 && !context.quiet;
      return [`${text};`, ...(isTold ? [this.say(this.label(`${label} returns`))] : [])];
    }
    const isChecked = allowed !== undefined || shown !== undefined;
    const member = memberRead(context.scenario, call);
    if (member && !into && isChecked) return this.result(call, member, member);
    if (!into) return isChecked ? this.result(call, label, text) : [`${text};`];
    const variable = describeVariable(context.scenario, into);
    return [
      ...(child && notesThreads(context.scenario) ? [`will_fork(${cString(child)});`] : []),
      `${text};`,
      ...(child ? [`if (${variable} == 0) ${laneFunction(child)}();`] : []),
      ...(isChecked ? this.result(call, label, variable) : []),
    ];
  }

  private block(head: string, body: Operation[], isLoop: boolean, first: string[] = []): string[] {
    this.depth += Number(isLoop);
    const lines = [...first, ...this.write(body)];
    this.depth -= Number(isLoop);
    const [only] = lines;
    const isShort = lines.length === 1 && !/^(if|for|while) /.test(only ?? '');
    if (isShort)
      return `${head} ${only}`.length + 4 * (this.depth + 1) <= WIDTH - 4
        ? [`${head} ${only}`]
        : [head, ...indent(lines)];
    return [`${head} {`, ...indent(lines), '}'];
  }

  private repeat(times: number, body: Operation[]): string[] {
    const outer = this.counter;
    const name = this.context.freeName('ijkl'[this.depth] ?? `i${this.depth}`, `pass${this.depth || ''}`);
    // pthread_cleanup_push() may call setjmp().
    const type = callsIn(this.operations).some((call) => call.name === 'pthread_cleanup_push')
      ? 'volatile int'
      : times < 2 ** 31
        ? 'int'
        : 'long long';
    this.counter = name;
    const lines = this.block(
      `for (${type} ${name} = 0; ${name} < ${times}; ${name}++)`,
      body,
      true,
      renewWatchdog(this.context, times, body),
    );
    this.counter = outer;
    return lines;
  }

  private undefinedUse(operation: Operation): string[] {
    const { context } = this;
    const what = operation.do === 'call' ? shortName(operation.name) : 'the thread';
    const isFirst = operationsInOrder(context.scenario).find((one) => 'undefined' in one) === operation;
    if (!isFirst) return [];
    const excuse = context.remarks.has('undefined_use') ? [`${context.variable('undefined_use')} = 1;`] : [];
    const [first, ...rest] = [...excuse, ...watch(context, this.label(what), true)];
    return [`${first} /* from here on, whatever happens is only reported */`, ...rest];
  }

  private one(operation: Operation): string[] {
    const { context } = this;
    const { scenario } = context;
    switch (operation.do) {
      case 'call':
        return this.call(operation);
      case 'read':
        return this.read(operation);
      case 'order':
        return checkRuns(context, this, operation);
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
