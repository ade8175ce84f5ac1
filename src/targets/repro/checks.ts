// How a function prints an outcome, and compares it with what is allowed.
import { cString } from '../../scenario/describe.js';
import type { Match } from '../../scenario/types.js';
import { COMPARISONS, indent } from '../c/emit-operations.js';
import type { Context } from './context.js';
import { type Family, printingOf } from './families.js';

interface Allowed {
  test: Match['test'];
  value: string;
}

/** A value and what it may be, all as C. */
export interface Outcome {
  label: string;
  family: Family;
  value: string;
  allowed?: Allowed[];
  /** It is the point of the test. */
  shown: boolean;
  /** The label already says whose outcome it is. */
  isOfOthers?: true;
}

const inFormat = (text: string): string => cString(text).slice(1, -1).replaceAll('%', '%%');
const isVariable = (value: string): boolean => /^(\(long\))?\*?[\w.]+$/.test(value);
const grouped = (value: string): string => (/ (\?|!=) /.test(value) ? `(${value})` : value);

const inWords = (allowed: Allowed[]): string =>
  allowed
    .map(({ test, value }) => `${test === 'is' ? '' : `${test} `}${value.replace(/^\((long|void \*)\)/, '')}`)
    .join(' or ');

/** Two ranges that meet only sort a number, and a comparison with both would draw a warning. */
function allowsAll(allowed: Allowed[]): boolean {
  const bound = (test: Match['test']): number => Number(allowed.find((one) => one.test === test)?.value);
  return bound('at least') <= bound('at most') + 1;
}

export class Checker {
  /** The variables that its statements need, with their types. */
  readonly locals = new Map<string, string>();
  /** Of the innermost counted loop. */
  protected counter?: string;

  constructor(
    protected readonly context: Context,
    /** Empty in a routine. */
    protected readonly lane: string,
    /** What its labels begin with. */
    private readonly speaker: string,
  ) {}

  label(text: string): string {
    return this.speaker ? `${this.speaker}: ${text}` : text;
  }

  say(text: string): string {
    this.context.speeches++;
    return this.context.print(this.lane, `"${inFormat(text)}\\n"`);
  }

  fail(text: string): string {
    return this.context.call('fail', this.lane, cString(text));
  }

  check(given: Outcome): string[] {
    const outcome = { ...given, label: given.isOfOthers ? given.label : this.label(given.label) };
    const { quiet, spellsOut } = this.context;
    const { label, value, allowed, shown } = outcome;
    if (!allowed || allowsAll(allowed)) return this.observed({ ...outcome, allowed: undefined });
    for (const match of allowed) this.context.constants.add(match.value);
    const [only, ...others] = allowed;
    if (only?.test === 'is' && others.length === 0) {
      if (shown) this.context.point = `${label}: ${inWords(allowed)},`;
      if (!(shown && quiet && spellsOut)) return [this.expect(outcome, only.value)];
    } else if (!shown && !spellsOut && (isVariable(value) || others.length === 0)) {
      const holds = allowed.map((match) => `${grouped(value)} ${COMPARISONS[match.test][0]} ${match.value}`);
      return [
        this.expect(
          { label: `${label} is ${inWords(allowed)}`, family: 'value', value: holds.join(' || '), shown },
          '1',
        ),
      ];
    }
    return this.spelledOut(outcome, allowed);
  }

  private expect({ label, family, value }: Outcome, expected: string): string {
    const { context } = this;
    const { helper, pass } = printingOf(context, family);
    context.families.add(family);
    if (!context.quiet) context.speeches++;
    return context.call(helper, this.lane, `${cString(label)}, ${pass(value)}, ${pass(expected)}`);
  }

  private printed({ label, family, allowed }: Outcome, value: string): string {
    const { format, word } = printingOf(this.context, family);
    const variables = (allowed ?? []).filter((match) =>
      /^(\(long\))?\*?(?!thrd_|mtx_)[a-z][\w.]*$/.test(match.value),
    );
    const shown = allowed?.map((match) => (variables.includes(match) ? { ...match, value: format } : match));
    const text = `${inFormat(label)}: ${shown ? `expected ${inWords(shown)}, got ` : ''}${format}`;
    const args = [...variables.map((match) => match.value), value].map(word);
    return this.context.print(this.lane, `"${text}\\n", ${args.join(', ')}`);
  }

  /** The statement that puts the value into a variable, unless it is one, and that variable. */
  private kept({ family, value }: Outcome): [statements: string[], variable: string] {
    if (isVariable(value)) return [[], value];
    const { type, variables } = printingOf(this.context, family);
    const name = this.context.freeName(...variables);
    this.locals.set(name, type);
    return [[`${name} = ${value};`], name];
  }

  private observed(outcome: Outcome): string[] {
    this.context.speeches++;
    if (!this.counter) return [this.printed(outcome, outcome.value)];
    const [statements, seen] = this.kept(outcome);
    return [...statements, `if (${this.counter} == 0) ${this.printed(outcome, seen)}`];
  }

  private spelledOut(outcome: Outcome, allowed: Allowed[]): string[] {
    const { context } = this;
    const [statements, seen] = this.kept(outcome);
    const isWrong = allowed.map(({ test, value }) => `${seen} ${COMPARISONS[test][1]} ${value}`).join(' && ');
    const [print, quit] = [this.printed(outcome, seen), context.quit(context.failure)];
    if (!outcome.shown) return [...statements, `if (${isWrong}) {`, ...indent([print, quit]), '}'];
    context.speeches++;
    return [...statements, print, `if (${isWrong}) ${quit}`];
  }
}
