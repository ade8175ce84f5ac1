// The scenario's directions, with no supervisor to follow them.
//
// One thread at a time has the turn. It passes to a new thread by creating it, back by a join, and otherwise through
// a counter. A thread whose call blocks or ends it passes the turn on before the call, and what is then to be seen
// falls to the next thread that has the turn.
import { cString, describeCount, describeOperand, objectNamed } from '../../scenario/describe.js';
import { functionNamed } from '../../scenario/functions/index.js';
import type { Count, Direction, Lane, Match, Operation } from '../../scenario/types.js';
import { flatten } from '../../scenario/walk.js';
import type { Context } from './context.js';
import {
  calls,
  callsIn,
  firstObject,
  leaves,
  mayBeCanceled,
  mentions,
  operationsOf,
  startedBy,
  stepOf,
} from './facts.js';
import { birthOf, mayEnd, mayJoin } from './lifetimes.js';
import { nameOfStep, Writer } from './statements.js';

type Verdict = Extract<Direction, { do: 'run' | 'await' }>;

/** A step that has begun, and is not known to have returned. */
interface Pending {
  step: number;
  operations: Operation[];
  /** The turn before which it must not return. */
  blocksUntil?: number;
  /** A count has shown that it returned. */
  isCounted?: true;
}

export class Thread {
  readonly lines: string[] = [];
  readonly writer: Writer;
  state: 'unborn' | 'alive' | 'ended' = 'unborn';
  pending?: Pending;
  /** Its last statement is never passed. */
  isClosed = false;

  constructor(
    context: Context,
    readonly lane: Lane,
  ) {
    this.writer = new Writer(context, lane.name, lane.name === 'main' ? '' : lane.name, operationsOf(lane));
  }

  get name(): string {
    return this.lane.name;
  }
}

type Duty =
  | { to: 'see block'; thread: Thread; pending: Pending; isShown: boolean }
  | { to: 'see end'; thread: Thread; operations: Operation[]; wasWaiting: boolean }
  | { to: 'join'; thread: Thread }
  | { to: 'count'; count: Count };

/** How many naps of a millisecond a count is given to reach its value, before that is printed as wrong. */
const PATIENCE = 8000;
const MOMENT = 100;

export const addressOf = (variable: string): string =>
  variable.startsWith('*') ? variable.slice(1) : `&${variable}`;

const leastOf = (allowed: Match[]): number =>
  Math.min(
    ...allowed.map(({ test, operand }) =>
      operand.is === 'number' && /^(is|at least)$/.test(test) ? operand.value : 0,
    ),
  );

export function crowdCounter(context: Context, routine: string, event: 'started' | 'returned'): string {
  return context.variable(context.freeName(`${routine}_${event}`));
}

export class Order {
  readonly threads: Thread[];
  /** The thread that ends the test, unless the process's own end or the alarm does. */
  finisher?: Thread;
  /** Those whose last step may never return. */
  readonly leftWaiting = new Set<Thread>();
  private readonly main: Thread;
  private holder: Thread;
  /** Where in its lines the holder gives up the turn, if it cannot do so at their end. */
  private givenAt?: number;
  /** Who had the turn before. */
  private giver?: Thread;
  /** The thread that the holder's last statement started. */
  private newborn?: Thread;
  private turns = 0;
  private lastSet = 0;
  private duties: Duty[] = [];
  private index = 0;
  private isUndefined = false;
  private readonly counters = new Map<string, string>();
  private readonly startedCrowds = new Set<string>();

  constructor(
    private readonly context: Context,
    private readonly watchdog: string[],
  ) {
    this.threads = context.scenario.lanes.map((lane) => new Thread(context, lane));
    this.main = this.holder = this.thread('main');
    this.main.state = 'alive';
    for (const { lines, writer, lane } of this.threads) {
      if (context.logsThreads && lane.name !== 'main') lines.push(`this_thread = ${cString(lane.name)};`);
      lines.push(...writer.write(stepOf(context.scenario, { lane: lane.name, step: 0 })));
    }
    for (const [index, direction] of context.scenario.directions.entries()) {
      this.index = index;
      this.follow(direction);
    }
    this.index++;
    this.finish();
    this.dropIdleTurns();
  }

  /** Takes out the turns that nobody waits for or checks, and closes the gaps in their numbers. */
  private dropIdleTurns(): void {
    const use = /(?<=^\*?turn = |^(?:while|if) \(\*?turn < )\d+/;
    const numbers = (isSet: boolean): number[] =>
      this.threads.flatMap(({ lines }) =>
        lines.flatMap((line) => (/^\*?turn/.test(line) === isSet && use.exec(line)?.map(Number)) || []),
      );
    const awaited = new Set(numbers(false));
    const idle = numbers(true).filter((number) => !awaited.has(number));
    for (const { lines } of this.threads) {
      const kept = lines.filter((line) => !idle.includes(Number(use.exec(line)?.[0])));
      lines.splice(
        0,
        lines.length,
        ...kept.map((line) =>
          line.replace(use, (number) => String(+number - idle.filter((one) => one < +number).length)),
        ),
      );
    }
  }

  private thread(name: string): Thread {
    return this.threads.find((thread) => thread.name === name) as Thread;
  }

  private get turn(): string {
    return this.context.variable('turn');
  }

  private waitFor(thread: Thread, variable: string, least: number): void {
    thread.lines.push(`while (${variable} < ${least}) ${this.context.pause(thread.name)}`);
  }

  /** Adds statements where the turn is now. */
  private atTurn(lines: string[]): void {
    this.holder.lines.splice(this.givenAt ?? this.holder.lines.length, 0, ...lines);
    if (this.givenAt !== undefined) this.givenAt += lines.length;
  }

  private nextTurn(): number {
    const before = this.holder.lines[(this.givenAt ?? this.holder.lines.length) - 1];
    if (before !== `${this.turn} = ${this.turns};`) this.atTurn([`${this.turn} = ${++this.turns};`]);
    this.lastSet = this.turns;
    return this.turns;
  }

  /** The thread that will next run a step, or end the test. */
  private nextRunner(): Thread {
    const next = this.context.scenario.directions
      .slice(this.index + 1)
      .find((one) => one.do === 'run' || one.do === 'start');
    return next ? this.thread(next.lane) : this.main;
  }

  private freeThread(): Thread | undefined {
    return [this.main, this.holder, ...this.threads].find(
      ({ state, pending }) => state === 'alive' && !pending,
    );
  }

  private mayJoinAtEnd(joiner: Thread, thread: Thread, from: number): boolean {
    const { scenario } = this.context;
    const hasMore = scenario.directions
      .slice(from)
      .some((one) => one.lane === thread.name && one.do !== 'count');
    return !hasMore && mayEnd(scenario, thread.lane) && mayJoin(scenario, joiner.name, thread.name, from);
  }

  private join(joiner: Thread, thread: Thread): void {
    const id = describeOperand(this.context.scenario, {
      is: 'value',
      object: birthOf(this.context.scenario, thread.name)?.id ?? '',
    });
    joiner.lines.push(`${thread.lane.returnsInt ? 'thrd_join' : 'pthread_join'}(${id}, NULL);`);
    thread.state = 'ended';
  }

  /** Whether the first call of these operations waits for the thread's end. */
  private waitsForEnd(thread: Thread, waiter: Thread, operations: Operation[], ending: Operation[]): boolean {
    const { scenario } = this.context;
    const [call] = operations;
    if (call?.do !== 'call' || mayBeCanceled(scenario, waiter.name) || call.undefined) return false;
    if (call.name === 'wait_status')
      return (
        firstObject(call) === birthOf(scenario, thread.lane.process)?.id && this.endsProcess(thread, ending)
      );
    const isThePoint = !scenario.showsByDefault && 'shown' in call && leaves(ending);
    const succeeds = call.allowed?.every(({ operand }) =>
      /^(0|thrd_success)$/.test(describeOperand(scenario, operand)),
    );
    return (
      /^(pthread|thrd)_join$/.test(call.name) &&
      !!succeeds &&
      !isThePoint &&
      firstObject(call) === (birthOf(scenario, thread.name)?.id ?? 'main_id')
    );
  }

  private endsProcess({ lane }: Thread, operations: Operation[]): boolean {
    const isAlone = !this.threads.some((other) => other.lane !== lane && other.lane.process === lane.process);
    return (
      lane.process !== 'main' &&
      (isAlone ||
        callsIn(operations).some(({ name }) => functionNamed(name).ends && functionNamed(name).processes))
    );
  }

  /** Makes the thread say when it ends, and gives the flag. */
  private endFlag(thread: Thread): string {
    const flag = this.context.variable(this.context.freeName(`${thread.name}_ended`));
    const line = `set_at_exit(${addressOf(flag)});`;
    if (!thread.lines.includes(line)) {
      thread.lines.unshift(line);
      if (thread === this.holder && this.givenAt !== undefined) this.givenAt++;
    }
    return flag;
  }

  /** The statements by which `waiter` waits for just this end, if there are any. */
  private exactWait(waiter: Thread, duty: Duty, operations: Operation[]): (() => void) | undefined {
    const { scenario } = this.context;
    if (duty.to === 'join') return () => this.join(waiter, duty.thread);
    if (duty.to !== 'see end') return undefined;
    if (this.waitsForEnd(duty.thread, waiter, operations, duty.operations)) return () => {};
    if (mayJoin(scenario, waiter.name, duty.thread.name, this.index))
      return () => this.join(waiter, duty.thread);
    const birth = birthOf(scenario, duty.thread.lane.process);
    if (birth?.creator !== waiter.name || !this.endsProcess(duty.thread, duty.operations)) return undefined;
    return () => waiter.lines.push(`waitid(P_PID, ${birth.id}, &(siginfo_t){0}, WEXITED | WNOWAIT);`);
  }

  /** Gives the thread the turn, with the duties that are due, before or after these operations of its own. */
  private take(thread: Thread, operations: Operation[]): void {
    const { holder, duties } = this;
    const waits = new Map(duties.map((duty) => [duty, this.exactWait(thread, duty, operations)]));
    const isAwaited = duties.some((duty) => 'thread' in duty && duty.thread === holder && waits.get(duty));
    if (holder !== thread && this.newborn !== thread && !(isAwaited && this.giver === thread)) {
      if (
        this.givenAt === undefined &&
        holder.state === 'alive' &&
        this.mayJoinAtEnd(thread, holder, this.index)
      )
        this.join(thread, holder);
      else this.waitFor(thread, this.turn, this.nextTurn());
    }
    if (holder !== thread) this.giver = holder;
    [this.holder, this.givenAt, this.newborn, this.duties] = [thread, undefined, undefined, []];
    for (const wait of waits.values()) wait?.();
    this.observe(
      thread,
      duties.filter((duty) => !waits.get(duty)),
    );
  }

  private counterOf(count: Count): string {
    if (count.crowd) return crowdCounter(this.context, count.crowd.routine, 'returned');
    const key = count.steps
      .map(({ step }) => step)
      .sort()
      .join();
    const name =
      this.counters.get(key) ??
      this.context.freeName(`returned${this.counters.size > 0 ? this.counters.size + 1 : ''}`);
    this.counters.set(key, name);
    return this.context.variable(name);
  }

  /** The counters that the next steps read, each with the value that it must have reached. */
  private comingReads(): [string, number][] {
    const { scenario } = this.context;
    const reads: [string, number][] = [];
    for (const direction of scenario.directions.slice(this.index)) {
      const [read, ...rest] = direction.do === 'run' ? stepOf(scenario, direction) : [];
      if (read?.do !== 'read' || rest.length > 0) break;
      if (
        read.type === 'atomic_int' &&
        read.operand.is === 'value' &&
        read.allowed &&
        !objectNamed(scenario, read.operand.object).local
      )
        reads.push([describeOperand(scenario, read.operand), leastOf(read.allowed)]);
    }
    return reads;
  }

  /** Waits for whatever must happen, and only then a moment for what must not. */
  private observe(thread: Thread, duties: Duty[]): void {
    const { context } = this;
    const { lines, writer } = thread;
    const nap = mayBeCanceled(context.scenario, thread.name) ? 'nap();' : 'usleep(1000);';
    const i = context.freeName('i', 'naps');
    const reach = (variable: string, least: number): void => {
      if (least > 0)
        lines.push(`for (int ${i} = 0; ${i} < ${PATIENCE} && ${variable} < ${least}; ${i}++) ${nap}`);
    };
    const reasons = new Set<string>();
    const blocked = duties.flatMap((duty) =>
      duty.to === 'see block' && duty.thread.pending === duty.pending ? duty : [],
    );
    const counts = duties.flatMap((duty) => (duty.to === 'count' ? duty.count : []));
    for (const duty of duties) {
      if (duty.to !== 'see end') continue;
      const isPrompt =
        this.endsProcess(duty.thread, duty.operations) || (leaves(duty.operations) && !duty.wasWaiting);
      if (!isPrompt) this.waitFor(thread, this.endFlag(duty.thread), 1);
      reasons.add(`${duty.thread.name} ends`);
    }
    for (const count of counts) {
      const { crowd, steps, allowed } = count;
      if (crowd && !this.startedCrowds.has(crowd.routine) && leastOf(allowed) < crowd.size) {
        this.startedCrowds.add(crowd.routine);
        this.waitFor(thread, crowdCounter(context, crowd.routine, 'started'), crowd.size);
      }
      reach(this.counterOf(count), leastOf(allowed));
      if (leastOf(allowed) < (crowd?.size ?? steps.length))
        reasons.add(leastOf(allowed) > 0 ? 'the others wait' : 'they wait');
      else
        for (const { pending } of steps.map(({ lane }) => this.thread(lane)))
          if (pending) pending.isCounted = true;
    }
    for (const { thread: other, pending } of blocked)
      reasons.add(`${other.name} ${pending.step === 0 ? 'does not start' : 'blocks'}`);
    if (reasons.size > 0) {
      for (const [variable, least] of this.comingReads()) reach(variable, least);
      // Many naps, and not one, so that a busy machine stretches the moment.
      lines.push(`for (int ${i} = 0; ${i} < ${MOMENT}; ${i}++) ${nap} /* ${[...reasons].join(', ')} */`);
    }
    for (const count of counts) {
      const allowed = count.allowed.map(({ test, operand }) => ({
        test,
        value: describeOperand(context.scenario, operand),
      }));
      const shown = count.shown !== undefined && (allowed.length > 1 || !context.quiet);
      lines.push(
        ...writer.check({
          label: describeCount(count),
          family: 'value',
          value: this.counterOf(count),
          allowed,
          shown,
        }),
      );
    }
    const isOver = this.index === context.scenario.directions.length;
    const until = blocked.length === 0 || isOver ? Number.POSITIVE_INFINITY : this.nextTurn();
    for (const { pending } of blocked) pending.blocksUntil = until;
    const shown = blocked.findLast(({ isShown }) => isShown);
    if (shown && isOver) lines.push(writer.say(`${this.describe(shown.thread)} blocks, as expected`));
  }

  private describe({ writer, pending }: Thread): string {
    return writer.label(nameOfStep(pending?.operations ?? []));
  }

  /** What follows the calls of a step that did not return at once. */
  private afterWait(thread: Thread): void {
    const { pending, lines } = thread;
    if (!pending) return;
    const fail = `fail(${cString(pending.step === 0 ? `${thread.name} runs, and must not` : `${this.describe(thread)} returned, and must block`)});`;
    if (leaves(pending.operations)) thread.isClosed = true;
    else if (pending.blocksUntil === Number.POSITIVE_INFINITY) this.close(thread, fail);
    else if (pending.blocksUntil) lines.push(`if (${this.turn} < ${pending.blocksUntil}) ${fail}`);
    const counters = this.context.scenario.directions.flatMap((one) =>
      one.do === 'count' && one.steps.some(({ step }) => step === pending.step) ? this.counterOf(one) : [],
    );
    if (!thread.isClosed)
      for (const counter of new Set(counters))
        lines.push(counter.startsWith('*') ? `${counter} += 1;` : `${counter}++;`);
    thread.pending = undefined;
  }

  private close(thread: Thread, line: string): void {
    thread.lines.push(line);
    thread.isClosed = true;
  }

  /** The thread that the step starts with its last call, if that one needs nothing more from its creator. */
  private selfStarting(thread: Thread, operations: Operation[]): Thread | undefined {
    const { scenario } = this.context;
    const call = operations.at(-1);
    const name = call?.do === 'call' && call.allowed?.length === 1 ? startedBy(call) : undefined;
    const id = name && birthOf(scenario, name)?.id;
    if (!name || !id) return undefined;
    const others = [
      ...scenario.lanes.filter((lane) => lane !== thread.lane).map(operationsOf),
      ...scenario.routines.map((one) => one.operations),
    ];
    return mentions(others.flat(), id) ? undefined : this.thread(name);
  }

  private begin(thread: Thread, direction: Exclude<Direction, Count>, operations: Operation[]): void {
    // A new thread that only has to get going leaves the turn with its creator.
    const goesAlone = direction.do === 'start' && this.newborn === thread && this.duties.length === 0;
    if (!goesAlone)
      this.take(thread, direction.do === 'run' && direction.allowed?.join() === 'returns' ? operations : []);
    this.newborn = undefined;
    this.isUndefined ||= flatten(operations).some((operation) => 'undefined' in operation);
    if (direction.do === 'run') this.allowNoReturn(thread, direction, operations);
    if (!goesAlone) this.givenAt = thread.lines.length;
    thread.lines.push(...thread.writer.write(operations));
    thread.state = 'alive';
    thread.pending = { step: direction.step, operations };
  }

  private isOpen({ allowed }: Verdict): boolean {
    return !this.isUndefined && (!allowed || allowed.length > 1);
  }

  /** Where the step may or may not return, the test ends well if it does not. */
  private allowNoReturn(thread: Thread, direction: Verdict, operations: Operation[]): void {
    if (!this.isOpen(direction)) return;
    const { allowed } = direction;
    const mayEndHere = allowed
      ? allowed.includes('ends')
      : mayBeCanceled(this.context.scenario, thread.name) || leaves(operations);
    if (mayEndHere) this.context.watchedEnds.set(this.endFlag(thread), thread.name);
    this.atTurn(thread.writer.watch(thread.writer.label(nameOfStep(operations)), !allowed));
  }

  private returns(thread: Thread, direction: Verdict, operations: Operation[]): void {
    const { scenario } = this.context;
    const isOpen = this.isOpen(direction);
    const { pending } = thread;
    this.afterWait(thread);
    if (thread.isClosed) {
      thread.state = 'ended';
      return;
    }
    thread.state = 'alive';
    const runner = this.nextRunner();
    if (
      direction.do === 'await' &&
      !isOpen &&
      runner !== thread &&
      !runner.pending &&
      this.mayJoinAtEnd(runner, thread, this.index + 1)
    ) {
      thread.state = 'ended';
      this.duties.push({ to: 'join', thread });
      return;
    }
    if (direction.do === 'await' && !isOpen && runner !== thread && pending?.isCounted) return;
    // Nobody has set the counter since the step was free to return, so the thread can add to it out of turn.
    if (
      direction.do === 'await' &&
      !isOpen &&
      runner === this.holder &&
      runner !== thread &&
      this.givenAt === undefined &&
      this.duties.length === 0 &&
      pending?.blocksUntil === this.lastSet
    ) {
      thread.lines.push(`${this.turn} += 1;`.replace(/^(\w+) \+= 1/, '$1++'));
      if (runner.lines.at(-1)?.startsWith(`while (${this.turn} < ${this.turns})`)) runner.lines.pop();
      this.waitFor(runner, this.turn, ++this.turns);
      this.newborn = undefined;
      return;
    }
    this.take(thread, operations);
    const tells = flatten(operations).some((operation) => 'shown' in operation);
    if (direction.shown !== undefined && direction.allowed?.length !== 1 && !tells)
      thread.lines.push(thread.writer.say(thread.writer.label(`${nameOfStep(operations)} returns`)));
    const next = scenario.directions[this.index + 1];
    if (isOpen && next && !(next.do === 'run' && next.lane === thread.name && this.isOpen(next)))
      thread.lines.push(...this.watchdog);
    if (direction.do === 'run' && !isOpen) this.newborn = this.selfStarting(thread, operations);
  }

  private arrives(thread: Thread): void {
    const { scenario } = this.context;
    thread.state = 'alive';
    const isChild = thread.name === thread.lane.process;
    const hasWork = thread.lines.length > 0 && (isChild || calls(scenario, /kill|sigqueue|queue_signal/));
    if (hasWork || (isChild && scenario.routines.length > 0)) this.take(thread, []);
  }

  private follow(direction: Direction): void {
    if (direction.do === 'count') {
      this.duties.push({ to: 'count', count: direction });
      // What the steps that follow do would change the count.
      const counter = this.freeThread();
      if (counter) this.take(counter, []);
      return;
    }
    const thread = this.thread(direction.lane);
    const operations = direction.step === 0 ? [] : stepOf(this.context.scenario, direction);
    if (direction.do !== 'await') this.begin(thread, direction, operations);
    if (direction.do === 'start') return;
    const fate = direction.allowed?.length === 1 ? direction.allowed[0] : 'returns';
    if (direction.do === 'await' && this.isOpen(direction)) {
      const watcher = this.freeThread();
      if (watcher) this.take(watcher, []);
      this.allowNoReturn(thread, direction, operations);
    }
    if (fate === 'returns') {
      if (direction.step === 0 && direction.allowed?.length === 1 && !thread.pending) this.arrives(thread);
      else this.returns(thread, direction, operations);
    } else if (fate === 'blocks') {
      thread.pending ??= { step: direction.step, operations };
      this.newborn = undefined;
      this.duties.push({
        to: 'see block',
        thread,
        pending: thread.pending,
        isShown: direction.shown !== undefined,
      });
    } else {
      thread.isClosed = leaves(operations);
      if (fate === 'ends' && !thread.isClosed)
        this.close(thread, `fail(${cString(`${this.describe(thread)} returned, and must end the thread`)});`);
      [thread.state, thread.pending] = ['ended', undefined];
      if (fate === 'ends')
        this.duties.push({ to: 'see end', thread, operations, wasWaiting: direction.do === 'await' });
    }
  }

  private finish(): void {
    const last = this.context.scenario.directions.at(-1);
    const fates = last && last.do !== 'count' && last.do !== 'start' ? last.allowed : ['returns'];
    const isOver =
      /^(SIG|exit)/.test(fates?.join() ?? '') ||
      (fates?.length !== 1 && this.thread(last?.lane ?? '').isClosed);
    const staysHere =
      this.givenAt === undefined &&
      this.holder.state === 'alive' &&
      this.duties.length === 0 &&
      !this.mayJoinAtEnd(this.main, this.holder, this.index);
    this.finisher = isOver ? undefined : staysHere && this.main.pending ? this.holder : this.freeThread();
    if (this.finisher) this.take(this.finisher, []);
    for (const duty of this.duties) {
      if (duty.to !== 'see block') continue;
      duty.pending.blocksUntil = Number.POSITIVE_INFINITY;
      if (!isOver && duty === this.duties.findLast(({ to }) => to === 'see block')) {
        this.context.mustBlock = !this.isUndefined && this.context.watched.size === 0;
        this.atTurn(this.holder.writer.watch(this.describe(duty.thread), false));
      }
    }
    for (const thread of this.threads.filter(({ pending }) => pending)) {
      this.afterWait(thread);
      this.leftWaiting.add(thread);
    }
  }
}
