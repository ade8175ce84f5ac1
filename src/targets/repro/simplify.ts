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
import { calls, callsIn, firstObject, mentions, operationsOf, startedBy, stepOf } from './facts.js';

/** Calls that have no effect on a thread that is created later, and find no difference without it. */
const INDIFFERENT =
  /^(pthread_(mutex|cond|rwlock|spin|barrier)|sem_|mtx_|cnd_|set_(deadline|.*seconds)|pthread_\w*attr_|sig(empty|add|del)set$|(add|handle_signal|atexit|memset|memcpy|new_stack|open_(stream|pipe)|map_page|new_table|entry_of|has_passed|sleep_ms|getpid|pthread_once|call_once)$)/;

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
  // A key's first value in a thread that is older than the key is something to test.
  const isIndifferent = ({ name }: CallOperation): boolean =>
    INDIFFERENT.test(name) ||
    (/^(pthread_key_create|pthread_setspecific|tss_(create|set))$/.test(name) &&
      !calls(scenario, /getspecific|tss_get/));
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
      (plainlyCreated(one) !== undefined || callsIn(operationsAt(one)).every(isIndifferent));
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

/** The builder made them for one object, and nothing else uses them. */
function isOwnAttributes({ lanes, objects }: Scenario, attr: string): boolean {
  const users = lanes.flatMap(({ steps }) => steps).filter(({ operations }) => mentions(operations, attr));
  return objects.some(({ name }) => `${name}_attr` === attr) && users.length === 1;
}

const isTidying = (scenario: Scenario, call: CallOperation): boolean =>
  call.name.endsWith('attr_destroy') &&
  !('shown' in call) &&
  !call.undefined &&
  isOwnAttributes(scenario, firstObject(call) ?? '');

/** Objects that the builder makes with the same attributes can have the same attributes object. */
function shareAttributes(scenario: Scenario): void {
  const firsts = new Map<string, string>();
  for (const step of scenario.lanes[0]?.steps ?? []) {
    const [first] = step.operations;
    const attr = first?.do === 'call' && first.name.endsWith('attr_init') ? firstObject(first) : undefined;
    const settings = step.operations.filter((one) => one.do === 'call' && firstObject(one) === attr);
    if (!attr || !isOwnAttributes(scenario, attr) || settings.some((one) => 'shown' in one)) continue;
    const key = JSON.stringify(settings).replaceAll(`"${attr}"`, '');
    const kept = firsts.get(key) ?? attr;
    firsts.set(key, kept);
    if (kept === attr) continue;
    step.operations = step.operations.filter((one) => !settings.includes(one));
    for (const operand of step.operations.flatMap(operandsOf))
      if ('object' in operand && operand.object === attr) operand.object = kept;
  }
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

/** The builder declares a priority for each call. One for each value will do, and can have it in its name. */
function sharePriorities(scenario: Scenario): void {
  const operands = allOperations(scenario).flatMap(operandsOf);
  for (const object of [...scenario.objects]) {
    const { name, type, initial } = object;
    if (type !== 'struct sched_param' || !/^priority\d*$/.test(name) || typeof initial !== 'number') continue;
    const shared = `priority_${String(initial).replace('-', 'minus_')}`;
    const other = [...scenario.objects, ...scenario.routines].find((one) => one.name === shared);
    if (other && JSON.stringify(other) !== JSON.stringify({ ...object, name: shared })) continue;
    for (const operand of operands)
      if ('object' in operand && operand.object === name) operand.object = shared;
    if (!other) object.name = shared;
  }
}

/** The clock need not be read for a deadline of which both members are then assigned. */
function isOverwritten(call: CallOperation, beside: Operation[]): boolean {
  const [first, second] = callsIn(beside.slice(beside.indexOf(call) + 1));
  return (
    call.name === 'set_deadline' &&
    /^set_(extreme_)?seconds$/.test(first?.name ?? '') &&
    second?.name === 'set_nanoseconds'
  );
}

/** A thread that names itself by pthread_self() need not wait until its creator has stored its ID. */
function useOwnIds(scenario: Scenario): void {
  const made = scenario.lanes
    .flatMap(({ steps }) => steps.filter(({ number }) => number > 0))
    .flatMap(({ operations }) => callsIn(operations));
  // These are about the IDs themselves.
  if (made.some(({ name }) => /^(pthread_(self|equal)|thrd_)/.test(name))) return;
  for (const lane of scenario.lanes) {
    const id = lane.name === lane.process ? `${lane.name}_id` : lane.name;
    for (const { operands } of callsIn(operationsOf(lane))) {
      if (operands[0]?.is === 'value' && operands[0].object === id)
        operands[0] = { is: 'constant', name: 'pthread_self()' };
    }
    if (!mentions(allOperations(scenario), id))
      dropCalls(scenario, ({ name, into }) => name === 'pthread_self' && into === id);
  }
}

export function simplify(given: Scenario, reserved: Set<string>): Scenario {
  const scenario = renamed(given, reserved);
  dropCalls(scenario, (call) =>
    functionNamed(call.name).header ? isTidying(scenario, call) : doesNothing(call.name),
  );
  dropCalls(scenario, isOverwritten);
  shareAttributes(scenario);
  sharePriorities(scenario);
  shareFarDeadlines(scenario);
  const isAlone = !allCalls(scenario).some(({ name }) => functionNamed(name).processes);
  for (const object of scenario.objects) {
    if (isAlone) delete object.shared;
    unset(scenario, object);
  }
  createLate(scenario);
  useOwnIds(scenario);
  return scenario;
}
