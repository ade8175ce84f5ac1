// Follows a scenario's directions on the reference. It is the twin of the C harness's supervise.c.
import { UndefinedBehaviorError } from '../../pthread/core/undefined-ids.js';
import type { Origin, Program, Runtime, Snapshot } from '../../pthread/index.js';
import { discardProgram, timeoutOf, wakeFromSupervisor } from '../../pthread/internal.js';
import { ARRIVAL, describeCount, describeMatch, describeStep } from '../../scenario/describe.js';
import type { TraceEvent } from '../../scenario/result.js';
import {
  type Count,
  type Direction,
  type Fate,
  LONGEST_TIMEOUT_MS,
  type Scenario,
} from '../../scenario/types.js';
import { watchdogMs } from '../watchdog.js';
import { Board, Cell, LaneCell } from './board.js';
import { reportOf, whereIs } from './whereabouts.js';
import { demanded, EXITED, holds, showing, word } from './words.js';

type Verdict = Extract<Direction, { do: 'run' | 'await' }>;

/** The workers are started from a bundle of worker.ts, so they have the program and need no URL of it. */
const BUNDLED = 'bundled:program';
/** Each look takes the kernel lock. After this many in vain the threads are busy, and are left alone for a while. */
const LOOKS_IN_A_ROW = 12;
const PAUSE_MS = 2;

const HEAP_BYTES = 2 ** 21;

/** What runs that are over have left. Allocating these afresh would take longer than most tests. */
const spareMemory: { heap: SharedArrayBuffer; board?: SharedArrayBuffer }[] = [];

export class Supervisor {
  private readonly memory = spareMemory.pop() ?? { heap: new SharedArrayBuffer(HEAP_BYTES) };
  private readonly patience = watchdogMs();
  private readonly board: Board;
  private readonly program: Program;
  private readonly trace: TraceEvent[] = [];
  /** An exception in a thread: a fault of the test or of the reference. */
  private crash?: { error: unknown };

  constructor(
    runtime: Runtime,
    private readonly scenario: Scenario,
    effort: number,
  ) {
    this.board = Board.create(scenario, effort, this.memory.board);
    this.program = runtime.start(BUNDLED, {
      data: this.board.data,
      heap: this.memory.heap,
      onError: (error, origin) => this.noteError(error, origin),
    });
  }

  async run(): Promise<TraceEvent[]> {
    try {
      for (const direction of this.scenario.directions) {
        if (!(await this.follow(direction))) break;
      }
      // A call that is undefined may be reported only after its step was last looked at.
      if (this.board.get(Cell.UNDEFINED) !== 0) await this.watch();
      const last = this.board.lastEvent();
      if (last && !this.trace.at(-1)?.expected) this.trace.push(...this.board.take(last.lane), last);
    } finally {
      await discardProgram(this.program);
      spareMemory.push({ heap: this.memory.heap, board: this.board.data.buffer });
    }
    if (this.crash) throw this.crash.error;
    return this.trace;
  }

  private noteError(error: unknown, { thread }: Origin): void {
    if (!(error instanceof UndefinedBehaviorError)) {
      this.crash ??= { error };
    } else if (this.board.add(Cell.STOPPED, 1) === 0) {
      const seat = this.board.seatOf(thread) ?? this.board.get(Cell.CHILD_LANE);
      this.board.post(reportOf(this.board, seat, error.behavior), true);
    }
  }

  private cell(lane: number, field: number): number {
    return this.board.get(this.board.laneCell(lane, field));
  }

  private indexOf(lane: string): number {
    return this.scenario.lanes.findIndex(({ name }) => name === lane);
  }

  private hasReturned({ lane, step }: { lane: string; step: number }): boolean {
    return this.cell(this.indexOf(lane), LaneCell.WAITING_AT) > step;
  }

  private hasEnded(lane: number, { threads }: Snapshot): boolean {
    const thread = this.cell(lane, LaneCell.THREAD);
    return thread !== 0 && !threads.some(({ id, state }) => id === thread && state !== 'ended');
  }

  /** A far deadline does not count as motion. */
  private isStill({ threads }: Snapshot): boolean {
    return threads.every((thread) => thread.state !== 'running' && timeoutOf(thread) > LONGEST_TIMEOUT_MS);
  }

  private get isOver(): boolean {
    return this.crash !== undefined || this.board.get(Cell.LAST_EVENT) !== 0;
  }

  private get hasFailed(): boolean {
    return this.board.lastEvent()?.expected !== undefined;
  }

  /** Its time starts again for as long as a race goes on. */
  private startWatchdog(): { barks: Promise<undefined>; stop(): void } {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const barks = new Promise<undefined>((resolve) => {
      const wind = (rounds: number): void => {
        timer = setTimeout(() => {
          const now = this.board.get(Cell.ROUNDS);
          if (now === rounds) resolve(undefined);
          else wind(now);
        }, this.patience);
      };
      wind(this.board.get(Cell.ROUNDS));
    });
    return { barks, stop: () => clearTimeout(timer) };
  }

  /** Waits until nothing moves, or until `isSettled`. Gives nothing if the watchdog's time ran out first. */
  private async watch(isSettled = (): boolean => false): Promise<Snapshot | undefined> {
    const watchdog = this.startWatchdog();
    // A thread that is surprised stops, and another may spin for good as it waits for that one.
    const isDone = (): boolean => this.crash !== undefined || this.hasFailed || isSettled();
    try {
      for (let looks = LOOKS_IN_A_ROW; ; looks = 1) {
        const seen = this.program.until((snapshot) => isDone() || this.isStill(snapshot) || --looks < 0);
        const snapshot = await Promise.race([watchdog.barks, seen]);
        if (!snapshot || looks >= 0) return snapshot;
        await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
      }
    } finally {
      watchdog.stop();
    }
  }

  /** Whether the scenario goes on. */
  private async follow(direction: Direction): Promise<boolean> {
    if (direction.do === 'count') return this.count(direction);
    if (direction.do !== 'await') {
      const cell = this.board.laneCell(this.indexOf(direction.lane), LaneCell.RELEASED);
      this.board.set(cell, direction.step);
      await wakeFromSupervisor(this.program, this.board.cells, cell);
    }
    if (direction.do !== 'start') return this.settle(direction);
    this.trace.push({
      lane: direction.lane,
      type: 'starts',
      call: describeStep(this.scenario, direction),
      outcome: '',
    });
    return true;
  }

  private async fateOf(direction: Verdict): Promise<Fate> {
    const { allowed } = direction;
    // A return settles nothing where the call may also bring the process down a moment later.
    const returnSettles = allowed !== undefined && !/SIG|exit/.test(allowed.join());
    const snapshot = await this.watch(() => returnSettles && this.hasReturned(direction));
    if (!snapshot) return 'hangs';
    if (returnSettles && this.hasReturned(direction)) return 'returns';

    const lane = this.indexOf(direction.lane);
    const exitOf = (pid: number): number | undefined => {
      const exit = snapshot.processes.find((process) => process.pid === pid)?.exit;
      return exit ? (exit.signal ?? EXITED + exit.code) : undefined;
    };
    const firstExit = exitOf(this.program.pid);
    if (firstExit === undefined && this.hasReturned(direction)) return 'returns';
    const end =
      firstExit ??
      exitOf(this.cell(lane, LaneCell.PID)) ??
      (this.hasEnded(lane, snapshot) ? EXITED : undefined);
    if (end === undefined) return 'blocks';
    return end >= EXITED && (firstExit === undefined || allowed?.includes('ends'))
      ? 'ends'
      : word('status', end);
  }

  private async settle(direction: Verdict): Promise<boolean> {
    const fate = await this.fateOf(direction);
    const { lane, step } = direction;
    const events = this.board.take(lane);
    this.trace.push(...events);
    if (this.isOver) return false;
    const allowed = demanded(direction, direction.allowed);
    const unexpected = allowed !== undefined && !allowed.includes(fate);
    const returned = fate === 'returns';
    if (!returned || unexpected || (direction.shown !== undefined && !events.some((event) => event.shown))) {
      const where = whereIs(this.board, this.indexOf(lane), step === 0 ? ARRIVAL : undefined);
      this.trace.push({
        lane,
        type: returned ? 'returns' : fate === 'blocks' || fate === 'hangs' ? 'blocks' : 'ends',
        ...where,
        call: (returned && events.at(-1)?.call) || where.call,
        outcome: fate,
        ...(unexpected && { expected: allowed.join(' or ') }),
        ...showing(direction),
      });
    }
    return !unexpected && (returned || direction.allowed?.join() === fate);
  }

  private async count(direction: Count): Promise<boolean> {
    const isStill = await this.watch();
    if (this.isOver) return false;
    if (!isStill) {
      this.trace.push({
        lane: direction.lane,
        type: 'blocks',
        call: 'the step',
        outcome: 'hangs',
        expected: 'returns',
      });
      return false;
    }
    const { lane, steps, crowd, allowed } = direction;
    const count = crowd
      ? this.board.get(Cell.FINISHED + this.scenario.routines.findIndex(({ name }) => name === crowd.routine))
      : steps.filter((step) => this.hasReturned(step)).length;
    const match = allowed.find((one) => one.operand.is === 'number' && holds(one, count, one.operand.value));
    const name = (one: (typeof allowed)[number]): string => describeMatch(this.scenario, one);
    this.trace.push({
      lane,
      type: 'returns',
      call: describeCount(direction),
      outcome: match ? name(match) : String(count),
      ...(!match && { expected: allowed.map(name).join(' or ') }),
      ...showing(direction),
    });
    return match !== undefined;
  }
}
