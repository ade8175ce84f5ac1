import { Storage } from './handles.js';
import { checkName } from './names.js';
import type {
  Direction,
  Lane,
  Meaning,
  ObjectDeclaration,
  Operation,
  RoutineDeclaration,
  Scenario,
} from './types.js';
import { MAX_LANES } from './types.js';

/** One step of one thread, and the direction that began it. */
export interface DraftStep {
  lane: Lane;
  number: number;
  operations: Operation[];
  /** Its outcome has yet to be collected, so the thread can do nothing else. */
  pending: boolean;
  means?: Meaning;
}

/** A scenario while its author's function runs. */
export class Draft {
  readonly objects: ObjectDeclaration[] = [];
  readonly lanes: Lane[] = [];
  readonly routines: (Omit<RoutineDeclaration, 'takes'> & Partial<RoutineDeclaration>)[] = [];
  readonly directions: Direction[] = [];
  readonly steps: DraftStep[] = [];
  readonly notes: Pick<Scenario, 'options' | 'realtime' | 'root' | 'onlyInC' | 'tolerated'> = { options: [] };
  /** Where each thread was declared, and by whom it is created unless the scenario creates it itself. */
  readonly births = new Map<Lane, { creator: Lane; at: number }>();
  /** Calls whose value the author has yet to expect or keep. */
  readonly unchecked = new Set<Operation>();
  /** The block being recorded, innermost last. `lane` is absent in a routine. */
  readonly blocks: { lane?: Lane; operations: Operation[] }[] = [];
  /** What each call of `each` has chosen. */
  readonly choices: { label: string; index: number; of: number }[] = [];
  /** The body of a crowd is being recorded, so a deadline must be each thread's own. */
  isInCrowd = false;
  private readonly names = new Set<string>();

  /** `wanted` has the index for each choice; those past its end take the first. */
  constructor(
    readonly id: string,
    readonly wanted: number[] = [],
  ) {}

  claim(name: string): string {
    checkName(name, this.names);
    return name;
  }

  /** The stem, or the stem with the first number that makes it free. */
  freshName(stem: string): string {
    let name = stem;
    for (let suffix = 2; this.names.has(name); suffix++) name = `${stem}${suffix}`;
    return name;
  }

  declare<T extends string>(declaration: ObjectDeclaration & { type: T }): Storage<T> {
    this.claim(declaration.name);
    this.objects.push(declaration);
    return new Storage(declaration);
  }

  addLane(name: string, process: string): Lane {
    if (this.lanes.length === MAX_LANES) throw new Error(`a scenario has at most ${MAX_LANES} threads`);
    const lane: Lane = { name, process, steps: [] };
    this.lanes.push(lane);
    return lane;
  }

  /** Collects what `body` does instead of making steps of it. */
  record(lane: Lane | undefined, body: () => void): Operation[] {
    const operations: Operation[] = [];
    this.blocks.push({ lane, operations });
    body();
    this.blocks.pop();
    return operations;
  }

  /** Adds operations to the open block, or as a step of their own, which is then returned. */
  perform(lane: Lane | undefined, operations: Operation[]): DraftStep | undefined {
    const block = this.blocks.at(-1);
    if (block) {
      if (block.lane !== lane) throw new Error('a block or routine holds only the calls of its own thread');
      block.operations.push(...operations);
      return undefined;
    }
    if (!lane) throw new Error("a routine's calls belong inside its body");
    return this.addStep(lane, operations, this.steps.length + 1);
  }

  addStep(lane: Lane, operations: Operation[], number: number, how: 'run' | 'await' = 'run'): DraftStep {
    if (this.steps.some((step) => step.lane === lane && step.pending)) {
      throw new Error(`${lane.name} is still in an earlier call: say first how that one returns or ends`);
    }
    const step: DraftStep = { lane, number, operations, pending: false };
    this.steps.push(step);
    this.directions.push({ do: how, lane: lane.name, step: number, allowed: ['returns'] });
    return step;
  }
}
