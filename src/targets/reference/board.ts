// The memory in which a scenario's threads and their supervisor meet. It lies outside the reference's heap.
import { THREAD_SLOTS } from '../../pthread/core/system.js';
import type { TraceEvent } from '../../scenario/result.js';
import { MAX_ROUTINES, type Operation, ROUNDS_UNIT, type Scenario } from '../../scenario/types.js';
import { allOperations } from '../../scenario/walk.js';

/** What each of the program's threads is given. */
export interface ProgramData {
  scenario: Scenario;
  /** All of the scenario's, as the very objects that it holds. */
  operations: Operation[];
  buffer: SharedArrayBuffer;
  /** A race has one in `per` of its rounds, `times` over. */
  share: { times: number; per: number };
}

export const Cell = {
  /** Counts finished calls. */
  PROGRESS: 0,
  /** Threads that wait for progress. */
  LISTENERS: 1,
  /** An undefined call has begun. */
  UNDEFINED: 2,
  /** A thread has met something that ends the scenario. */
  STOPPED: 3,
  /** The event that says what, plus 1, once it is written. */
  LAST_EVENT: 4,
  EVENTS: 5,
  /** The lane that the latest fork starts. */
  CHILD_LANE: 6,
  /** Where each process keeps the routines it has run. */
  RUNS_ADDRESS: 7,
  SCRATCH_ADDRESS: 8,
  /** Changes with each round of a race. */
  ROUNDS: 9,
  /** For each routine, the threads that it started and that have come to its end. */
  FINISHED: 10,
} as const;

export const LaneCell = {
  THREAD: 0,
  PID: 1,
  WAITING_AT: 2,
  RELEASED: 3,
  /** The current call and routine, as indexes plus 1. */
  OPERATION: 4,
  ROUTINE: 5,
} as const;

const HEADER_CELLS = Cell.FINISHED + MAX_ROUTINES;
const LANE_CELLS = 6;
const MAX_EVENTS = 400;
const EVENT_CELLS = 512;
const [ENCODER, DECODER] = [new TextEncoder(), new TextDecoder()];

/** A lane's cells are at its seat. A thread that runs a start routine has no lane, and a seat after theirs. */
export const seatCount = ({ lanes, routines }: Scenario): number =>
  lanes.length + (routines.some(({ startsThreads }) => startsThreads) ? THREAD_SLOTS : 0);
export const seatOfUnnamed = ({ lanes }: Scenario, thread: number): number =>
  lanes.length + (thread % THREAD_SLOTS);

/** A race is not cut below this many rounds by more than the unit. */
const ENOUGH_ROUNDS = 200;

/** Interpreted calls are slow, so races are shortened: all alike, since one thread's rounds may answer another's. */
function divisorOfRounds(operations: Operation[]): number {
  const rounds = operations.flatMap((operation) => (operation.do === 'race' ? operation.times : []));
  const fits = (divisor: number): boolean =>
    Math.max(...rounds) / divisor >= ENOUGH_ROUNDS && rounds.every((times) => times % divisor === 0);
  return [100, 50, 20].find(fits) ?? ROUNDS_UNIT;
}

export class Board {
  readonly cells: Int32Array;
  private readonly objects: number;
  private readonly events: number;

  /** In the buffer of an earlier board, if that is large enough. */
  static create(scenario: Scenario, effort: number, used?: SharedArrayBuffer): Board {
    const bytes = (Board.eventsAt(scenario) + (MAX_EVENTS + 1) * EVENT_CELLS) * Int32Array.BYTES_PER_ELEMENT;
    const buffer = used && used.byteLength >= bytes ? used : new SharedArrayBuffer(bytes);
    const operations = allOperations(scenario);
    const board = new Board({
      scenario,
      operations,
      share: { times: effort, per: divisorOfRounds(operations) },
      buffer,
    });
    board.cells.fill(0, 0, board.events);
    for (let index = 0; index <= MAX_EVENTS; index++) board.set(board.events + index * EVENT_CELLS, 0);
    return board;
  }

  private static eventsAt(scenario: Scenario): number {
    return HEADER_CELLS + seatCount(scenario) * LANE_CELLS + scenario.objects.length;
  }

  constructor(readonly data: ProgramData) {
    this.cells = new Int32Array(data.buffer);
    this.events = Board.eventsAt(data.scenario);
    this.objects = this.events - data.scenario.objects.length;
  }

  get(cell: number): number {
    return Atomics.load(this.cells, cell);
  }

  set(cell: number, value: number): void {
    Atomics.store(this.cells, cell, value);
  }

  add(cell: number, amount: number): number {
    return Atomics.add(this.cells, cell, amount);
  }

  laneCell(lane: number, field: number): number {
    return HEADER_CELLS + lane * LANE_CELLS + field;
  }

  /** Where this thread has said who it is. */
  seatOf(thread: number): number | undefined {
    const { scenario } = this.data;
    const seats = [...scenario.lanes.keys(), seatOfUnnamed(scenario, thread)];
    return seats.find(
      (seat) => seat < seatCount(scenario) && this.get(this.laneCell(seat, LaneCell.THREAD)) === thread,
    );
  }

  /** Holds the object's address. */
  objectCell(object: number): number {
    return this.objects + object;
  }

  /** Events past the limit are dropped, all but the one that ends the scenario. */
  post(event: TraceEvent, isLast = false): void {
    const index = isLast ? MAX_EVENTS : this.add(Cell.EVENTS, 1);
    if (!isLast && index >= MAX_EVENTS) return;
    const slot = this.events + index * EVENT_CELLS;
    const bytes = ENCODER.encode(JSON.stringify(event));
    new Uint8Array(this.data.buffer, (slot + 1) * 4, (EVENT_CELLS - 1) * 4).set(bytes);
    this.set(slot, bytes.length);
    if (isLast) this.set(Cell.LAST_EVENT, index + 1);
  }

  private read(index: number): TraceEvent | undefined {
    const slot = this.events + index * EVENT_CELLS;
    const length = this.get(slot);
    if (length === 0) return undefined;
    // A browser decodes only memory that is not shared.
    return JSON.parse(DECODER.decode(new Uint8Array(this.data.buffer, (slot + 1) * 4, length).slice()));
  }

  /** The lane's events that have not been taken yet. */
  take(lane: string): TraceEvent[] {
    const taken: TraceEvent[] = [];
    for (let index = 0; index < Math.min(this.get(Cell.EVENTS), MAX_EVENTS); index++) {
      const event = this.read(index);
      if (event?.lane !== lane) continue;
      this.set(this.events + index * EVENT_CELLS, 0);
      taken.push(event);
    }
    return taken;
  }

  lastEvent(): TraceEvent | undefined {
    return this.get(Cell.LAST_EVENT) === 0 ? undefined : this.read(MAX_EVENTS);
  }
}
