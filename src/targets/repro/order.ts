// The scenario's directions, with no supervisor to follow them.
//
// One thread at a time has the turn. It passes to a new thread by creating it, back by a join, and otherwise through
// a counter. A thread whose call blocks or ends it passes the turn on before the call.
import { cString } from '../../scenario/describe.js';
import type { Count, Direction, Operation } from '../../scenario/types.js';
import { flatten } from '../../scenario/walk.js';
import type { Context } from './context.js';
import { type Blocking, type Duty, exactWait, expectsAll, join, observe } from './duties.js';
import { calls, callsIn, isOpen, leaves, mayBeCanceled, stepOf, type Verdict } from './facts.js';
import { endWatch, noteAwaited, watch } from './frame.js';
import { isJoinedAsCanceled, mayEnd, mayJoin, selfStarting } from './lifetimes.js';
import { notesThreads } from './runs.js';
import { type Pending, Thread } from './thread.js';
import { Turn } from './turn.js';

export class Order {
  readonly threads: Thread[];
  /** The thread that ends the test, unless the process's own end or a timer does. */
  finisher?: Thread;
  /** Those that are seen to block at the very end. */
  readonly leftBlocked = new Set<Thread>();
  private readonly main: Thread;
  private readonly turn: Turn;
  private duties: Duty[] = [];
  /** Of the direction that is being followed. */
  private index = 0;
  private isUndefined = false;
  /** The calls of signal() that are in effect. */
  private readonly handlers = new Set<string>();
  /** Those that are allowed to end in a step, so that a join would not show that it returned. */
  private readonly mayVanish = new Set<Thread>();
  /** The steps that a count has shown to have returned. */
  private readonly counted = new Set<Pending | undefined>();

  constructor(private readonly context: Context) {
    const { scenario } = context;
    this.threads = scenario.lanes.map((lane) => new Thread(context, lane));
    this.main = this.thread('main');
    this.main.state = 'alive';
    this.turn = new Turn(context, this.main);
    for (const { name, lines, writer } of this.threads) {
      if (notesThreads(scenario) && name !== 'main') lines.push(`this_thread = ${cString(name)};`);
      lines.push(...writer.write(stepOf(scenario, { lane: name, step: 0 })));
    }
    for (const direction of scenario.directions) {
      this.follow(direction);
      this.index++;
    }
    this.finish();
  }

  private thread(name: string): Thread {
    return this.threads.find((thread) => thread.name === name) as Thread;
  }

  private get later(): Direction[] {
    return this.context.scenario.directions.slice(this.index + 1);
  }

  private get freeThread(): Thread | undefined {
    return [this.main, this.turn.holder, ...this.threads].find(({ isFree }) => isFree);
  }

  /** Whether the thread has no directions from `index` on, and `joiner` may wait for it by a join. */
  private mayJoinAtEnd(joiner: Thread, thread: Thread, index: number): boolean {
    const { scenario } = this.context;
    return (
      !scenario.directions.slice(index).some((one) => one.lane === thread.name && one.do !== 'count') &&
      !this.mayVanish.has(thread) &&
      mayEnd(scenario, thread.lane) &&
      mayJoin(scenario, joiner.name, thread.name, index)
    );
  }

  /** Gives the thread the turn and the duties that are due, beside these operations of its own. */
  private take(thread: Thread, operations: Operation[] = []): void {
    const { context, turn, index } = this;
    const { holder } = turn;
    const place = { thread, index, operations };
    const due = this.duties
      .splice(0)
      .filter((duty) => duty.to !== 'see block' || duty.thread.pending === duty.pending);
    const waits = new Map(due.map((duty) => [duty, exactWait(context, duty, place)]));
    const comesBack =
      turn.giver === thread &&
      due.some((duty) => duty.to !== 'count' && duty.thread === holder && waits.get(duty));
    if (holder !== thread && turn.newborn !== thread && !comesBack) {
      if (
        turn.givenAt === undefined &&
        holder.state === 'alive' &&
        this.mayJoinAtEnd(thread, holder, index)
      ) {
        thread.lines.push(join(context, holder));
        holder.state = 'ended';
      } else {
        turn.signal(thread);
      }
    }
    turn.goesTo(thread);
    thread.lines.push(...[...waits.values()].flatMap((lines) => lines ?? []));
    observe(
      context,
      due.filter((duty) => !waits.get(duty)),
      place,
    );
  }

  private begin(thread: Thread, direction: Exclude<Direction, Count>, operations: Operation[]): void {
    const { context, turn } = this;
    const mustReturn = direction.do === 'run' && direction.allowed?.join() === 'returns';
    // A new thread that only has to get going leaves the turn with its creator.
    const goesAlone = direction.do === 'start' && turn.newborn === thread && this.duties.length === 0;
    if (!goesAlone) this.take(thread, mustReturn ? operations : []);
    turn.newborn = undefined;
    thread.state = 'alive';
    thread.pending = { step: direction.step, operations };
    this.isUndefined ||= flatten(operations).some((operation) => 'undefined' in operation);
    if (direction.do === 'run') this.prepareFor(thread, direction, operations);
    if (!goesAlone) turn.givenAt = thread.lines.length;
    const { speeches } = context;
    thread.lines.push(...thread.writer.write(operations));
    thread.pending.speaks =
      context.speeches > speeches && flatten(operations).some((operation) => 'shown' in operation);
  }

  /** Sees to it that the program has the right words and status if the step does not return. */
  private prepareFor(thread: Thread, direction: Verdict, operations: Operation[]): void {
    const { context } = this;
    const { allowed } = direction;
    if (!isOpen(direction)) {
      if (allowed?.join() === 'returns') this.turn.insert(noteAwaited(context, thread.doing, operations));
      return;
    }
    if (
      allowed ? allowed.includes('ends') : mayBeCanceled(context.scenario, thread.name) || leaves(operations)
    ) {
      context.watchedEnds.set(thread.flagEnd(), thread.name);
      this.mayVanish.add(thread);
    }
    if (this.isUndefined) return;
    const lines = watch(context, thread.doing, !allowed).filter((line) => !this.handlers.has(line));
    for (const line of lines) if (line.startsWith('signal(')) this.handlers.add(line);
    this.turn.insert(lines);
  }

  /** The thread that runs the next step finds out that this one has returned. */
  private hearOf(thread: Thread): void {
    const runner = this.thread(
      this.later.find((one) => one.do === 'run' || one.do === 'start')?.lane ?? 'main',
    );
    if (runner === thread) return;
    if (!runner.pending && this.mayJoinAtEnd(runner, thread, this.index + 1)) {
      thread.state = 'ended';
      this.duties.push({ to: 'join', thread });
    } else if (!this.counted.has(thread.pending)) {
      this.duties.push({ to: 'see return', thread, flag: thread.flagReturn() });
    }
  }

  private returns(thread: Thread, direction: Verdict, operations: Operation[]): void {
    const { context } = this;
    const { pending, doing } = thread;
    thread.isClosed ||= leaves(operations);
    thread.state = thread.isClosed ? 'ended' : 'alive';
    const isOutOfTurn = direction.do === 'await' && !isOpen(direction) && this.turn.holder !== thread;
    if (isOutOfTurn && !thread.isClosed) this.hearOf(thread);
    thread.pending = undefined;
    if (thread.isClosed || isOutOfTurn) return;
    this.take(thread, operations);
    if (isOpen(direction)) {
      if (!pending?.speaks) thread.lines.push(thread.writer.say(`${doing} returns`));
      const [next] = this.later;
      const isWatchedToo = next?.do === 'run' && next.lane === thread.name && isOpen(next);
      if (next && !isWatchedToo && !this.isUndefined) {
        thread.lines.push(...endWatch(context));
        this.handlers.clear();
      }
    } else if (direction.do === 'run') {
      const newborn = selfStarting(context.scenario, thread.name, operations, this.later);
      this.turn.newborn = this.threads.find(({ name }) => name === newborn);
    }
  }

  /** A new thread is waited for only if it does something on its way to its first step. */
  private arrives(thread: Thread): void {
    const { scenario } = this.context;
    thread.state = 'alive';
    const isChild = thread.name === thread.lane.process;
    const hasWork = thread.lines.length > 0 && (isChild || calls(scenario, /kill|sigqueue|queue_signal/));
    if (hasWork || (isChild && scenario.routines.length > 0)) this.take(thread);
  }

  private blocks(thread: Thread, direction: Verdict, operations: Operation[]): void {
    const { scenario } = this.context;
    thread.pending ??= { step: direction.step, operations };
    this.turn.newborn = undefined;
    const own = this.later.filter(
      (one): one is Verdict => one.do === 'await' && one.lane === thread.name && one.step === direction.step,
    );
    const isCanceled = scenario.directions
      .slice(0, this.index)
      .some(
        (one) =>
          one.do !== 'count' && callsIn(stepOf(scenario, one)).some(({ name }) => name === 'pthread_cancel'),
      );
    // The flag of a thread's end is set by a destructor, which may run before the one that blocks.
    const mustSurvive =
      !calls(scenario, /^(pthread_key|tss)_create$/) &&
      isCanceled &&
      mayBeCanceled(scenario, thread.name) &&
      own.every(({ allowed }) => allowed?.join() === 'ends') &&
      !leaves(operations);
    const isOwnLoop = operations.length === 1 && callsIn(operations)[0]?.name === 'wait_for';
    const needsNoLook =
      leaves(operations) || own.at(-1)?.allowed?.join() === 'ends' || (isOwnLoop && own.length > 0);
    this.duties.push({
      to: 'see block',
      thread,
      pending: thread.pending,
      isShown: direction.shown !== undefined,
      mustSurvive,
      needsNoLook,
    });
  }

  /** The thread ends in this step, or the whole process does. */
  private ends(thread: Thread, direction: Verdict, operations: Operation[]): void {
    const isThread = direction.allowed?.join() === 'ends';
    const isSeenByJoin = isJoinedAsCanceled(this.context.scenario, thread.lane);
    if (isThread && !leaves(operations) && !isSeenByJoin)
      thread.close(`${thread.doing} returned, and must end the thread`);
    if (direction.allowed?.join() === 'exit 0' && !this.context.hasParent)
      this.turn.insert([this.turn.holder.writer.say('expected: the process exits with status 0')]);
    thread.isClosed ||= leaves(operations) || isThread;
    [thread.state, thread.pending] = ['ended', undefined];
    if (isThread)
      this.duties.push({ to: 'see end', thread, operations, wasWaiting: direction.do === 'await' });
  }

  private count(count: Count): void {
    const { context } = this;
    const threads = count.steps.map(({ lane }) => this.thread(lane));
    const value = count.crowd
      ? context.variable(context.freeName(`${count.crowd.routine}_returned`))
      : threads.map(({ hasReturned }) => hasReturned).join(' + ');
    if (expectsAll(count)) for (const { pending } of threads) this.counted.add(pending);
    this.duties.push({ to: 'count', count, value });
  }

  private follow(direction: Direction): void {
    if (direction.do === 'count') {
      this.count(direction);
      return;
    }
    const thread = this.thread(direction.lane);
    const operations = direction.step === 0 ? [] : stepOf(this.context.scenario, direction);
    if (direction.do !== 'await') this.begin(thread, direction, operations);
    if (direction.do === 'start') return;
    if (direction.do === 'await') {
      if (isOpen(direction) && this.freeThread) this.take(this.freeThread);
      this.prepareFor(thread, direction, operations);
    }
    const fate = isOpen(direction) ? 'returns' : direction.allowed?.join();
    if (fate === 'blocks') this.blocks(thread, direction, operations);
    else if (fate !== 'returns') this.ends(thread, direction, operations);
    else if (direction.step === 0 && !isOpen(direction) && !thread.pending) this.arrives(thread);
    else this.returns(thread, direction, operations);
  }

  private finish(): void {
    const { context, turn } = this;
    const last = context.scenario.directions.at(-1);
    const endsByItself =
      (last?.do === 'run' || last?.do === 'await') &&
      (isOpen(last) ? this.thread(last.lane).isClosed : /^(SIG|exit)/.test(String(last.allowed)));
    if (!endsByItself) this.finisher = this.freeThread;
    for (const duty of this.duties)
      if (duty.to === 'see block' && this.finisher && !duty.needsNoLook) this.leftBlocked.add(duty.thread);
    if (this.finisher) this.take(this.finisher);

    // With no thread free to look, a timer does.
    const blocked = this.duties.filter((duty): duty is Blocking => duty.to === 'see block');
    const watched = blocked.at(-1)?.thread;
    if (watched && !endsByItself) {
      context.mustBlock = !this.isUndefined && context.watched.size === 0;
      turn.insert(watch(context, watched.doing, false));
    }
    for (const { thread, pending } of endsByItself ? [] : blocked) {
      if (!leaves(pending.operations) && !thread.isClosed)
        thread.close(`${thread.doing} returned, and must block`);
    }
    for (const thread of this.threads) thread.isClosed ||= leaves(thread.pending?.operations ?? []);
  }
}
