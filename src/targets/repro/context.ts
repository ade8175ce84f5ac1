// What the parts of one program agree on while it is written.
import { describeVariable } from '../../scenario/describe.js';
import type { Result } from '../../scenario/result.js';
import type { ObjectDeclaration, Scenario } from '../../scenario/types.js';
import { allOperations } from '../../scenario/walk.js';
import { calls, hasChildren, hasRace, mayBeCanceled, mustBeQuiet, unlinksItself } from './facts.js';

export type Recorded = Pick<Result, 'status' | 'observed' | 'variant' | 'omitted'>;

export const SKIPPED = 77;
/** For which a call that may block is watched. */
export const WATCH_SECONDS = 2;

export class Context {
  /** Only what goes wrong is printed, and the point of the test. */
  readonly quiet: boolean;
  /** The exit status after a wrong outcome, as C. */
  failure = '1';
  /** The constants among the outcomes, which the program can print by name. */
  readonly constants = new Set<string>();
  /** Something is printed even if all goes well. */
  hasOutput = false;
  /** The sorts of outcome that `expect()` is given. */
  readonly families = new Set<string>();
  /** What a quiet program says when all has gone well. */
  point = 'every call did as stated';
  /** The calls that may never return. */
  readonly watched = new Set<string>();
  /** The only one of them must block. */
  mustBlock = false;
  /** The threads that may end in them, by the flag that says so. */
  readonly watchedEnds = new Map<string, string>();
  /** The variables that are ours, each with what it is for. */
  readonly remarks = new Map<string, string>();

  constructor(
    readonly scenario: Scenario,
    readonly recorded: Recorded[],
  ) {
    this.quiet = mustBeQuiet(scenario);
  }

  /** Declares a variable of the program's own, once, and gives it as an expression. */
  variable(name: string, remark = '', more: Partial<ObjectDeclaration> = {}): string {
    if (!this.remarks.has(name)) {
      this.remarks.set(name, remark);
      const shared = hasChildren(this.scenario) || undefined;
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
    if (this.usesStdout) return `fprintf(stderr, ${args});`;
    const [, variable, text] = /^"%s\\n", (\w+)$|^"([^"%]*)\\n"$/.exec(args) ?? [];
    return variable || text ? `puts(${variable ?? `"${text}"`});` : `printf(${args});`;
  }

  /** The test itself has a use for it. */
  get usesStdout(): boolean {
    return calls(this.scenario, /^loop_back$/);
  }

  /** Ends the whole test, from any process. */
  quit(status: string | number): string {
    return `${hasChildren(this.scenario) || unlinksItself(this.scenario) ? 'finish' : '_exit'}(${status});`;
  }

  /** Whether `ran` needs a list, since a count of each routine's runs would not do. */
  get logsRuns(): boolean {
    return allOperations(this.scenario).some(
      (one) =>
        one.do === 'order' &&
        (one.withLanes || (!one.sorted && new Set(one.expected.split(' then ')).size > 1)),
    );
  }

  get logsThreads(): boolean {
    return allOperations(this.scenario).some((one) => one.do === 'order' && one.withLanes);
  }
}
