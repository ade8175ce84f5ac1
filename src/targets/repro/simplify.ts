// Rewrites a scenario into one that tests the same and makes a shorter program.
import { describeCheck } from '../../scenario/describe.js';
import { functionNamed } from '../../scenario/functions/index.js';
import { FAR_MS } from '../../scenario/objects.js';
import {
  type CallOperation,
  type Direction,
  type ObjectDeclaration,
  type Operation,
  type Scenario,
  UNWRITTEN,
} from '../../scenario/types.js';
import { allCalls, allOperations, operandsOf } from '../../scenario/walk.js';
import { doesNothing } from './aids.js';
import { callsIn, firstObject, mentions, startedBy, stepOf } from './facts.js';

/** Calls that have no effect on a thread that is created later, and find no difference without it. */
const INDIFFERENT =
  /^(pthread_(mutex|cond|rwlock|spin|barrier)|sem_|mtx_|cnd_|set_(deadline|.*seconds)|add$)/;

/** A thread that is created just where its first step comes has no turn to wait for. */
function createLate(scenario: Scenario): void {
  const { directions } = scenario;
  const operationsAt = (direction: Direction): Operation[] =>
    direction.do === 'count' ? [] : stepOf(scenario, direction);
  const plainlyCreated = (direction: Direction): string | undefined => {
    const [call, ...rest] = operationsAt(direction);
    if (call?.do !== 'call' || rest.length > 0 || 'shown' in call || direction.do !== 'run') return undefined;
    const isPlain =
      call.name === 'thrd_create' || (call.name === 'pthread_create' && call.operands[1]?.is === 'null');
    return isPlain && direction.allowed?.join() === 'returns' ? startedBy(call) : undefined;
  };
  for (const creation of [...directions]) {
    const lane = plainlyCreated(creation);
    const from = directions.indexOf(creation);
    const arrival = directions[from + 1];
    if (!lane || arrival?.do !== 'await' || arrival.lane !== lane || arrival.step !== 0) continue;
    const to = directions.findIndex(
      (one, index) => index > from + 1 && one.lane === lane && one.do !== 'count',
    );
    const isPassable = (one: Direction): boolean =>
      !mentions(operationsAt(one), lane) &&
      (one.lane !== creation.lane ||
        one.do === 'count' ||
        (one.do === 'run' && one.allowed?.join() === 'returns')) &&
      (plainlyCreated(one) !== undefined ||
        callsIn(operationsAt(one)).every(({ name }) => INDIFFERENT.test(name)));
    if (to < 0 || !directions.slice(from + 2, to).every(isPassable)) continue;
    directions.splice(to - 2, 0, ...directions.splice(from, 2));
  }
}

/** An out-parameter starts with a value that the call must change, in a form that explains itself. */
function unset(scenario: Scenario, object: ObjectDeclaration): void {
  const operations = allOperations(scenario);
  const isNamed = operations
    .flatMap(operandsOf)
    .some((one) => one.is === 'number' && one.value === UNWRITTEN);
  if (object.initial !== UNWRITTEN || isNamed) return;
  const read = operations.find((one) => one.do === 'read' && mentions([one], object.name));
  const allowed = read?.do === 'read' ? read.allowed : undefined;
  const excludesZero = allowed?.every(
    ({ test, operand }) =>
      test === 'is' &&
      (operand.is === 'number'
        ? operand.value !== 0
        : operand.is === 'constant' && /^(SIG|PTHREAD_CANCELED)/.test(operand.name)),
  );
  if (excludesZero) delete object.initial;
  else if (object.type === 'void *') object.initial = '"unset"';
  else if (!allowed?.some(({ operand }) => operand.is === 'number' && operand.value === -1))
    object.initial = -1;
}

function dropCalls(scenario: Scenario, isIdle: (call: CallOperation, beside: Operation[]) => boolean): void {
  const without = (operations: Operation[]): Operation[] =>
    operations
      .filter((one) => one.do !== 'call' || !isIdle(one, operations))
      .map((one) => ('body' in one ? { ...one, body: without(one.body) } : one));
  for (const owner of [...scenario.lanes.flatMap(({ steps }) => steps), ...scenario.routines])
    owner.operations = without(owner.operations);
}

/** Of the attributes that the builder made for one object. */
function isTidying(scenario: Scenario, call: CallOperation): boolean {
  const attr = firstObject(call) ?? '';
  const users = scenario.lanes
    .flatMap(({ steps }) => steps)
    .filter(({ operations }) => mentions(operations, attr));
  const isOwn = scenario.objects.some(({ name }) => `${name}_attr` === attr) && users.length === 1;
  return isOwn && call.name.endsWith('attr_destroy') && !('shown' in call) && !('undefined' in call);
}

/** One deadline that no run reaches, set at the start, does for all the calls that only read theirs. */
function shareFarDeadlines(scenario: Scenario): void {
  const operations = allOperations(scenario);
  const isFar = (one: Operation): boolean =>
    one.do === 'call' &&
    one.name === 'set_deadline' &&
    describeCheck(scenario, one).endsWith(`, CLOCK_REALTIME, ${FAR_MS})`);
  const onlyReads = (one: Operation): boolean =>
    one.do === 'call' && /(timed|clock)(\w*lock|wait|join_np)$/.test(one.name);
  const far = scenario.objects.filter(({ name, type }) => {
    const uses = operations.filter((one) => !('body' in one) && mentions([one], name));
    return (
      type === 'struct timespec' && uses.some(isFar) && uses.every((one) => isFar(one) || onlyReads(one))
    );
  });
  const [kept] = far;
  const [main] = scenario.lanes;
  if (!kept || !main) return;
  const names = far.map(({ name }) => name);
  const setting = operations.find((one) => isFar(one) && mentions([one], kept.name)) as Operation;
  dropCalls(scenario, (call) => isFar(call) && names.includes(firstObject(call) ?? ''));
  for (const operand of operations.flatMap(operandsOf))
    if ('object' in operand && names.includes(operand.object)) operand.object = kept.name;
  delete kept.local;
  if (main.steps[0]?.number !== 0) main.steps.unshift({ number: 0, operations: [] });
  main.steps[0]?.operations.push(setting);
}

/** A copy in which no object or routine has one of the `reserved` names. */
function renamed(scenario: Scenario, reserved: Set<string>): Scenario {
  const own = new Set([...scenario.objects, ...scenario.routines].map(({ name }) => name));
  const rename = (name: string): string => {
    let fresh = name;
    while (reserved.has(fresh) || (fresh !== name && own.has(fresh))) fresh = `my_${fresh}`;
    return fresh;
  };
  // A lane has the name of its thread's ID, so lanes are renamed alike.
  const NAMING = ['object', 'into', 'lane', 'process', 'child', 'routine'];
  return JSON.parse(JSON.stringify(scenario), function (key, value) {
    if (key === 'expected')
      return value.replace(/\w+/g, (word: string) => (own.has(word) ? rename(word) : word));
    const isName = NAMING.includes(key) || (key === 'name' && !this.do && !/constant|cast/.test(this.is));
    return isName && typeof value === 'string' ? rename(value) : value;
  });
}

export function simplify(given: Scenario, reserved: Set<string>): Scenario {
  const scenario = renamed(given, reserved);
  dropCalls(scenario, (call) =>
    functionNamed(call.name).header ? isTidying(scenario, call) : doesNothing(call.name),
  );
  shareFarDeadlines(scenario);
  const isAlone = !allCalls(scenario).some(({ name }) => functionNamed(name).processes);
  for (const object of scenario.objects) {
    if (isAlone) delete object.shared;
    unset(scenario, object);
  }
  createLate(scenario);
  return scenario;
}
