// What an author can say about a step: how it returns, blocks or ends.
import type { Draft, DraftStep } from './draft.js';
import { functionNamed } from './functions/index.js';
import type { Constant, Expected, Storage } from './handles.js';
import { toMatch } from './operands.js';
import type {
  CallOperation,
  Checked,
  Direction,
  Fate,
  Meaning,
  OrderOperation,
  ReadOperation,
  ReturnOperation,
} from './types.js';
import { flatten } from './walk.js';

type Verdict = Extract<Direction, { do: 'run' | 'await' }>;
/** In a set of allowed outcomes, not returning is one too. */
type Alternative = Expected | 'blocks' | 'ends';

const isFate = (outcome: Alternative): outcome is 'blocks' | 'ends' =>
  outcome === 'blocks' || outcome === 'ends';

function checkedMeaning(meaning: Meaning): Meaning {
  const texts: unknown[] = typeof meaning === 'object' && meaning ? Object.values(meaning) : [meaning];
  if (!meaning || texts.length === 0 || texts.some((text) => typeof text !== 'string')) {
    throw new Error('means() takes a subject, or an object with a clause for each outcome');
  }
  return meaning;
}

/** One or more calls of one thread. Unless told otherwise, the scenario goes on when they have returned. */
export class Step {
  /** What `shows` applies to. */
  protected lastChecked: Checked[] = [];

  /** @internal */
  constructor(
    protected readonly draft: Draft,
    readonly step: DraftStep | undefined,
  ) {}

  /** The thread is seen to wait here. Say later how the wait ends, or leave it waiting. */
  blocks(): this {
    if (flatten(this.step?.operations ?? []).some((operation) => 'timed' in operation)) {
      throw new Error('a call that times out soon cannot be seen to block reliably: use far()');
    }
    return this.settle(['blocks']);
  }

  /** After other steps, the thread is waiting as before. */
  stillBlocks(): this {
    return this.blocks();
  }

  /** The scenario goes on at once. Say later how the step returns or ends. */
  starts(): this {
    const step = this.ownStep();
    this.ownDirection(step);
    this.draft.directions.splice(-1, 1, { do: 'start', lane: step.lane.name, step: step.number });
    step.pending = true;
    return this;
  }

  returns(): this {
    return this.settle(['returns']);
  }

  /** The thread ends here, by cancellation or exit. */
  ends(): this {
    return this.settle(['ends']);
  }

  /** The first process ends here with this exit status. For a child, use `wait_status`. */
  exits(status: number): this {
    return this.endProcess(`exit ${status}`);
  }

  /** The first process is killed here. For a child, use `wait_status`. */
  killedBy(signal: Constant): this {
    return this.endProcess(signal);
  }

  /** Whatever happens is recorded. If the step does not return, the scenario ends there. */
  observes(label = ''): this {
    return this.settle(undefined).shows(label);
  }

  /** Puts the outcome just stated into the result's `observed`, after the label. */
  shows(label = ''): this {
    if (this.lastChecked.length === 0) throw new Error('shows() follows an expectation');
    for (const checked of this.lastChecked) checked.shown = label;
    return this;
  }

  /** Words for a reader of the result: this step's subject, or a clause for each of its outcomes. */
  means(meaning: Meaning): this {
    this.ownStep().means = checkedMeaning(meaning);
    return this;
  }

  private endProcess(fate: Fate): this {
    if (!/^(exit \d+|SIG[A-Z0-9]+)$/.test(fate)) throw new Error(`${fate} is not an exit status or a signal`);
    if (this.ownStep().lane.process !== 'main') throw new Error('use wait_status to see how a child ended');
    return this.settle([fate]);
  }

  private ownStep(): DraftStep {
    if (!this.step)
      throw new Error('only a whole step can block or end: say so where the routine or block is run');
    return this.step;
  }

  /** The direction that runs the step, which can be changed until the next one is given. */
  private ownDirection(step: DraftStep): Verdict {
    const direction = this.draft.directions.findLast(
      (given): given is Verdict =>
        (given.do === 'run' || given.do === 'await') &&
        given.lane === step.lane.name &&
        given.step === step.number,
    );
    if (!direction || direction !== this.draft.directions.at(-1)) {
      throw new Error('this step is over: only one that blocks() or starts() can be returned to');
    }
    return direction;
  }

  protected settle(allowed: Fate[] | undefined): this {
    this.lastChecked = [];
    if (!this.step && (!allowed || allowed.join() === 'returns')) return this;
    const step = this.ownStep();
    if (this.draft.blocks.length > 0) throw new Error('an earlier step cannot be awaited inside a block');
    if (step.pending) this.draft.directions.push({ do: 'await', lane: step.lane.name, step: step.number });
    const direction = this.ownDirection(step);
    if (allowed) direction.allowed = allowed;
    else delete direction.allowed;
    step.pending = allowed?.join() === 'blocks';
    this.lastChecked = [direction];
    return this;
  }
}

/** One call. Unless told otherwise, it must succeed. */
export class Call extends Step {
  /** @internal */
  constructor(
    draft: Draft,
    step: DraftStep | undefined,
    private readonly operation: CallOperation,
    private readonly outs: ReadOperation[],
  ) {
    super(draft, step);
  }

  /** Any one of these outcomes. With none given, the call returns and has succeeded. */
  override returns(...allowed: Alternative[]): this {
    const values = allowed.filter((outcome): outcome is Expected => !isFate(outcome));
    const { returnType, convention, name } = functionNamed(this.operation.name);
    if (values.length > 0) {
      if (convention === 'void') throw new Error(`${name}() returns nothing`);
      this.operation.allowed = values.map((value) => toMatch(value, returnType));
      this.draft.unchecked.delete(this.operation);
    } else if (allowed.length > 0) {
      throw new Error('use blocks() or ends() for a call that cannot return');
    }
    this.settle([
      ...new Set(allowed.length > 0 ? allowed.map((one) => (isFate(one) ? one : 'returns')) : ['returns']),
    ]);
    this.lastChecked.push(...(this.outs.length > 0 ? this.outs : [this.operation]));
    return allowed.length > 1 ? this.shows() : this;
  }

  /** A "may fail" error, and what a library that does not detect it may do instead (by default, succeed). */
  mayFail(error: Constant, ...otherwise: Alternative[]): this {
    this.returns(error, ...(otherwise.length > 0 ? otherwise : [0]));
    for (const checked of [...this.lastChecked, this.operation]) checked.optional = true;
    return this;
  }

  override observes(label = ''): this {
    delete this.operation.allowed;
    this.draft.unchecked.delete(this.operation);
    this.settle(undefined).lastChecked.push(this.operation);
    return this.shows(label);
  }

  /** The reference must report this call, under the scenario's id or the one given. Nothing later is scored in C. */
  undefined(id: string = this.draft.id): this {
    this.operation.undefined = id;
    return this.observes();
  }

  /** Keeps the return value. */
  into(variable: Storage): this {
    this.operation.into = variable.declaration.name;
    this.draft.unchecked.delete(this.operation);
    return this;
  }

  /** Clauses for a call with out-parameters are about the value of the first. */
  override means(meaning: Meaning): this {
    const checked = (typeof meaning === 'object' && this.outs[0]) || this.operation;
    checked.means = checkedMeaning(meaning);
    return this;
  }

  override shows(label = ''): this {
    if (this.lastChecked.length === 0) this.lastChecked = this.outs.length > 0 ? this.outs : [this.operation];
    return super.shows(label);
  }
}

/** A return from a start routine or from `main`. */
export class Return extends Step {
  /** @internal */
  constructor(
    draft: Draft,
    step: DraftStep | undefined,
    private readonly operation: ReturnOperation,
  ) {
    super(draft, step);
  }

  /** As for a call. The thread is still expected to end. */
  undefined(id: string = this.draft.id): this {
    this.operation.undefined = id;
    return this.step ? this.shows() : this;
  }
}

/** A check that has been stated in full. */
export class Check {
  /** @internal */
  constructor(private readonly checked: Checked | OrderOperation) {}

  /** Puts the outcome into the result's `observed`, after the label. */
  shows(label = ''): this {
    this.checked.shown = label;
    return this;
  }

  /** Words for a reader of the result: what is checked here, or a clause for each outcome. */
  means(meaning: Meaning): this {
    this.checked.means = checkedMeaning(meaning);
    return this;
  }
}

/** A value that a thread reads. */
export class Reading extends Check {
  /** @internal */
  constructor(
    private readonly draft: Draft,
    private readonly operation: ReadOperation,
  ) {
    super(operation);
    draft.unchecked.add(operation);
  }

  /** Any one of these. */
  is(first: Expected, ...others: Expected[]): this {
    this.operation.allowed = [first, ...others].map((value) => toMatch(value, this.operation.type));
    this.draft.unchecked.delete(this.operation);
    return others.length > 0 ? this.shows() : this;
  }

  observes(label = ''): this {
    this.draft.unchecked.delete(this.operation);
    return this.shows(label);
  }
}
