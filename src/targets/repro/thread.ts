// One thread's function, while its statements are gathered.
import type { Lane, Operation } from '../../scenario/types.js';
import type { Context } from './context.js';
import { operationsOf } from './facts.js';
import { nameOfStep, Writer } from './statements.js';

/** A step that has begun, and is not known to have returned. */
export interface Pending {
  step: number;
  operations: Operation[];
  /** It prints something when it returns. */
  speaks?: boolean;
  /** What the thread's count of returns is after it, if another thread looks. */
  ordinal?: number;
}

export class Thread {
  readonly name: string;
  readonly lines: string[] = [];
  readonly writer: Writer;
  state: 'unborn' | 'alive' | 'ended' = 'unborn';
  pending?: Pending;
  /** Its last statement is never passed. */
  isClosed = false;
  /** The variable that its end sets, if one is needed. */
  endFlag?: string;
  private returns = 0;

  constructor(
    private readonly context: Context,
    readonly lane: Lane,
  ) {
    this.name = lane.name;
    this.writer = new Writer(context, lane.name, lane.name === 'main' ? '' : lane.name, operationsOf(lane));
  }

  get isFree(): boolean {
    return this.state === 'alive' && !this.pending;
  }

  /** Such as `waiter: cond_wait`. */
  get doing(): string {
    const call = nameOfStep(this.pending?.operations ?? []);
    return this.context.scenario.lanes.length > 1 ? `${this.name}: ${call}` : call;
  }

  /** The statement by which it waits until the variable is at least that. */
  waiting(variable: string, least: number): string {
    return `while (${variable} < ${least}) ${this.context.pause(this.name)}`;
  }

  waitFor(variable: string, least: number): void {
    this.lines.push(this.waiting(variable, least));
  }

  /** Ends with a failure that says this. */
  close(words: string): void {
    this.lines.push(this.writer.fail(words));
    this.isClosed = true;
  }

  /** The variable by which other threads see that the pending step has returned, and its value then. */
  flagReturn(): [variable: string, value: number] {
    const pending = this.pending as Pending;
    const variable = this.context.variable(this.context.freeName(`${this.name}_returned`));
    if (!pending.ordinal) {
      pending.ordinal = ++this.returns;
      this.lines.push(`${variable} = ${pending.ordinal};`);
    }
    return [variable, pending.ordinal];
  }

  /** 1 or 0, as C. */
  get hasReturned(): string {
    const [variable, value] = this.flagReturn();
    return value === 1 ? variable : `(${variable} == ${value})`;
  }

  flagEnd(): string {
    this.endFlag ??= this.context.variable(this.context.freeName(`${this.name}_ended`));
    return this.endFlag;
  }
}
