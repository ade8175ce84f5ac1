// Carries out a scenario's operations with the reference, on the thread that they belong to.
import * as library from '../../pthread/index.js';
import { conventionOfCheck, describeMatch, objectNamed } from '../../scenario/describe.js';
import type { Convention } from '../../scenario/functions/declare.js';
import { functionNamed } from '../../scenario/functions/index.js';
import {
  type CallOperation,
  type Match,
  type Operand,
  type Operation,
  type ReadOperation,
  ROUNDS_UNIT,
} from '../../scenario/types.js';
import { AIDS } from './aids/index.js';
import { Cell } from './board.js';
import { sizeOfObject } from './objects.js';
import { describeRuns } from './runs.js';
import type { Stage } from './stage.js';
import { constantValue, demanded, holds, showing, word } from './words.js';

/** The program's function pointers, in the order of the scenario's lanes and routines. */
export interface Pointers {
  lanes: library.Routine[];
  routines: library.Routine[];
}

const IMPLEMENTATIONS: Record<string, unknown> = { ...library, ...AIDS };

/** Folds "-1 and errno" into one number, as the C harness does. */
function normalize(convention: Convention, value: number): number {
  if (convention === 'truth') return value ? 1 : 0;
  if (convention === 'errno')
    return value === -1 && library.errno() ? library.errno() : value > 0 ? -value - 1 : value;
  if (convention === 'handle') return value !== -1 && value !== 0 ? 0 : library.errno() || -1;
  return value;
}

/** The body of one thread or of one call of a routine. */
export class Interpreter {
  /** Set by a `return`, which ends every loop around it. */
  returned?: number;

  constructor(
    private readonly stage: Stage,
    private readonly pointers: Pointers,
    private readonly argument: number,
  ) {}

  run(operations: Operation[]): void {
    for (const operation of operations) {
      if (this.returned !== undefined) return;
      this.perform(operation);
    }
  }

  private perform(operation: Operation): void {
    const { stage } = this;
    if (operation.do === 'repeat') {
      this.loop((pass) => pass < operation.times, operation.body);
      return;
    }
    if (operation.do === 'race') this.race(operation.times, operation.body);
    if ('match' in operation) {
      const met = (): boolean =>
        this.matches(operation.match, library.load(stage.addressOf(operation.object)));
      if (operation.do === 'until') this.loop(() => !met(), operation.body);
      else if (met()) this.run(operation.body);
      return;
    }
    stage.begin(operation);
    switch (operation.do) {
      case 'return':
        this.returned = this.number(operation.operand);
        return;
      case 'race':
        this.conclude(() => '', {});
        break;
      case 'set':
        library.store(stage.addressOf(operation.object), this.number(operation.operand));
        this.conclude(() => '', {});
        break;
      case 'order': {
        const seen = describeRuns(stage, operation);
        this.conclude(() => seen, operation, seen === operation.expected ? undefined : operation.expected);
        break;
      }
      case 'read':
        this.check(operation, this.number(operation.operand));
        break;
      case 'call':
        this.check(operation, this.call(operation));
    }
  }

  private race(times: number, body: Operation[]): void {
    const { stage } = this;
    const rounds = (times / ROUNDS_UNIT) * stage.board.data.effort;
    stage.quiet++;
    for (let round = 0; round < rounds && stage.board.get(Cell.STOPPED) === 0; round++) {
      stage.board.add(Cell.ROUNDS, 1);
      this.run(body);
      if (this.returned !== undefined) break;
    }
    stage.quiet--;
  }

  private loop(goesOn: (pass: number) => boolean, body: Operation[]): void {
    const { quiet } = this.stage;
    for (let pass = 0; this.returned === undefined && goesOn(pass); pass++) {
      this.run(body);
      this.stage.quiet = quiet + 1;
    }
    this.stage.quiet = quiet;
  }

  private call({ name, operands, into, child }: CallOperation): number {
    const { stage } = this;
    const implementation = IMPLEMENTATIONS[name];
    if (typeof implementation !== 'function') throw new Error(`the reference has no function ${name}`);
    const { parameters } = functionNamed(name);
    const args = operands.map((operand, index) => {
      const value = this.value(operand);
      const isText = parameters[index]?.type === 'const char *' && typeof value === 'number' && value !== 0;
      return isText ? library.readString(value) : value;
    });
    if (child) {
      stage.board.set(Cell.CHILD_LANE, this.laneIndex(child));
      args.push(this.value({ is: 'lane', name: child }));
    }
    library.setErrno(0);
    const value = Number(implementation(...args) ?? 0);
    if (into) library.store(stage.addressOf(into), value);
    return value;
  }

  private check(operation: CallOperation | ReadOperation, raw: number): void {
    const { scenario } = this.stage;
    const onlyKept = 'into' in operation && !operation.allowed && operation.shown === undefined;
    const convention = onlyKept ? 'void' : conventionOfCheck(operation);
    const value = normalize(convention, raw);
    const allowed = demanded(operation, operation.allowed);
    const match = allowed?.find((one) => this.matches(one, value));
    const expected =
      allowed && !match ? allowed.map((one) => describeMatch(scenario, one)).join(' or ') : undefined;
    this.conclude(
      () => (match ? describeMatch(scenario, match) : word(convention, value)),
      operation,
      expected,
    );
  }

  private conclude(outcome: () => string, checked: { shown?: string }, expected?: string): void {
    const { stage } = this;
    if (expected !== undefined)
      stage.stop(stage.event('returns', outcome(), { expected, ...showing(checked) }));
    if (stage.quiet === 0) stage.board.post(stage.event('returns', outcome(), showing(checked)));
    stage.end();
  }

  private matches(match: Match, value: number): boolean {
    return holds(match, value, this.number(match.operand));
  }

  private laneIndex(name: string): number {
    return this.stage.scenario.lanes.findIndex((lane) => lane.name === name);
  }

  private number(operand: Operand): number {
    return Number(this.value(operand));
  }

  private value(operand: Operand): unknown {
    const { stage } = this;
    switch (operand.is) {
      case 'number':
      case 'text':
        return operand.value;
      case 'constant':
        return constantValue(operand.name);
      case 'null':
        return 0;
      case 'address':
        return stage.addressOf(operand.object);
      case 'value':
        return library.load(stage.addressOf(operand.object));
      case 'size':
        return sizeOfObject(objectNamed(stage.scenario, operand.object));
      case 'unique-name':
        return `/pthread-spec-${operand.index}`;
      case 'routine':
        return this.pointers.routines[stage.scenario.routines.findIndex(({ name }) => name === operand.name)];
      case 'lane':
        return this.pointers.lanes[this.laneIndex(operand.name)];
      case 'argument':
        return this.argument;
      case 'cast':
        throw new Error('JavaScript cannot call through a wrong function type: use onlyInC()');
    }
  }
}
