// What the parts of one program agree on while it is written.
import { describeVariable } from '../../scenario/describe.js';
import type { Result } from '../../scenario/result.js';
import type { ObjectDeclaration, Scenario } from '../../scenario/types.js';
import {
  calls,
  hasChildren,
  hasRace,
  mayBeCanceled,
  mayNotReturn,
  mustBeQuiet,
  needsParent,
  uniqueNames,
} from './facts.js';

export type Recorded = Pick<Result, 'status' | 'observed'>;

export const SKIPPED = 77;
/** For which a call that may block is watched. */
export const WATCH_SECONDS = 2;

export const increment = (variable: string): string =>
  variable.startsWith('*') ? `++${variable};` : `${variable}++;`;

export class Context {
  /** Only what goes wrong is printed, and the point of the test. */
  readonly quiet: boolean;
  /** The exit status after a wrong outcome, as C. */
  failure = '1';
  /** The constants among the outcomes, which the program can print by name. */
  readonly constants = new Set<string>();
  /** How many statements so far print even if all goes well. */
  speeches = 0;
  /** The sorts of outcome that `expect()` is given. */
  readonly families = new Set<string>();
  /** What a quiet program says when all has gone well. */
  point = 'all';
  /** The calls that may never return. */
  readonly watched = new Set<string>();
  /** The only one of them must block. */
  mustBlock = false;
  /** One of them may also bring the process down. */
  mayCrash = false;
  /** The threads that may end in them, by the flag that says so. */
  readonly watchedEnds = new Map<string, string>();
  /** The helpers that a thread calls which may be canceled. */
  readonly calledCancelably = new Set<string>();
  /** Something calls `skip()`. */
  maySkip = false;
  /** Only code under an `#if` does. */
  skipsOnlyElsewhere = false;
  /** The test runs in a child of `main()`. */
  readonly hasParent: boolean;
  /** The child's exit status would not tell the verdict, which it leaves in shared memory. */
  readonly hasVerdict: boolean;
  /** How a call that prints begins. Nothing may wait in a buffer, since the program may end in many ways. */
  readonly printer: 'printf(' | 'dprintf(1, ' | 'fprintf(stderr, ';
  /** The variables that are ours, each with what it is for. */
  readonly remarks = new Map<string, string>();

  constructor(
    readonly scenario: Scenario,
    readonly recorded: Recorded[],
  ) {
    this.quiet = mustBeQuiet(scenario);
    this.hasParent = needsParent(scenario);
    this.hasVerdict = hasChildren(scenario) || (this.hasParent && mayNotReturn(scenario));
    // dprintf() spares a call of setbuf(), but may allocate, and takes the lock on the list of streams.
    const isDelicate =
      this.hasParent || mayNotReturn(scenario) || calls(scenario, /memory|stack|stream|lockfile|^exit$/);
    const plain = isDelicate || this.spellsOut ? 'printf(' : 'dprintf(1, ';
    this.printer = calls(scenario, /^loop_back$/) ? 'fprintf(stderr, ' : plain;
  }

  /** Declares a variable of the program's own, once, and gives it as an expression. */
  variable(name: string, remark = '', more: Partial<ObjectDeclaration> = {}): string {
    if (!this.remarks.has(name)) {
      this.remarks.set(name, remark);
      const shared = hasChildren(this.scenario) || (this.hasVerdict && name !== 'turn') || undefined;
      this.scenario.objects.push({ name, type: 'atomic_int', shared, ...more });
    }
    return describeVariable(this.scenario, name);
  }

  /** The first of these that the scenario does not use, or else the last, made longer. */
  freeName(...wishes: string[]): string {
    const { objects, routines } = this.scenario;
    const isFree = (name: string): boolean =>
      this.remarks.has(name) || ![...objects, ...routines].some((one) => one.name === name);
    return wishes.find(isFree) ?? this.freeName(`${wishes.at(-1)}_`);
  }

  /** A library is known to fail, so the program spends some lines on naming what it sees. */
  get spellsOut(): boolean {
    return this.recorded.some(({ status }) => status === 'fail');
  }

  /** A library is known to hang, so the program says in which call. */
  get namesHang(): boolean {
    return this.recorded.some(
      ({ status, observed }) => status === 'fail' && /^(blocks|hangs|ends)/.test(observed),
    );
  }

  /** A call of a helper that may print and end the test. */
  call(helper: string, lane: string, args: string): string {
    if (mayBeCanceled(this.scenario, lane)) this.calledCancelably.add(helper);
    return `${helper}(${args});`;
  }

  /** What the lane does between two looks at a counter. It is no cancellation point where that would matter. */
  pause(lane: string): string {
    if (!mayBeCanceled(this.scenario, lane)) return `usleep(${hasRace(this.scenario) ? 1 : 1000});`;
    // A real-time thread that only yields would starve the threads below it.
    return this.scenario.realtime ? 'nap();' : 'sched_yield();';
  }

  /** A call of `printf()`, or of what has to stand in for it in this lane. */
  print(lane: string, args: string): string {
    if (mayBeCanceled(this.scenario, lane)) return `say(${args});`;
    return this.printPlainly(args);
  }

  printPlainly(args: string): string {
    if (this.printer !== 'printf(') return `${this.printer}${args});`;
    const [, variable, text] = /^"%s\\n", (\w+)$|^"([^"%]*)\\n"$/.exec(args) ?? [];
    return variable || text ? `puts(${variable ?? `"${text}"`});` : `printf(${args});`;
  }

  /** There is more to do at the end than `_exit()`. */
  get finishes(): boolean {
    return this.hasVerdict || (uniqueNames(this.scenario).length > 0 && !this.hasParent);
  }

  /** Ends the whole test, from any process. */
  quit(status: string | number): string {
    return `${this.finishes ? 'finish' : '_exit'}(${status});`;
  }
}
