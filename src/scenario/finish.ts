// Completes a draft with what it implies, checks it, and freezes it as data.
import type { Draft, DraftStep } from './draft.js';
import { optionsOf } from './options.js';
import type { CallOperation, Checked, Direction, Lane, Match, Operation, Scenario } from './types.js';
import { allOperations, flatten, isPlainSuccess, lanesStartedBy, operandsOf } from './walk.js';

const ZERO: Match = { test: 'is', operand: { is: 'number', value: 0 } };

function createDeclaredThreads(draft: Draft): void {
  for (const [{ name }, { creator, at }] of [...draft.births].reverse()) {
    const create: CallOperation = {
      do: 'call',
      name: 'pthread_create',
      operands: [{ is: 'address', object: name }, { is: 'null' }, { is: 'lane', name }, { is: 'null' }],
      allowed: [ZERO],
    };
    const number = draft.steps.length + 1;
    draft.steps.push({ lane: creator, number, operations: [create], pending: false });
    draft.directions.splice(at, 0, { do: 'run', lane: creator.name, step: number, allowed: ['returns'] });
  }
}

/** Waiting for each new thread keeps its start-up from racing with the steps that follow. */
function awaitArrivals(draft: Draft): void {
  for (const step of draft.steps) {
    const returned = draft.directions.findIndex(
      (given) =>
        'allowed' in given &&
        'step' in given &&
        given.step === step.number &&
        given.allowed?.join() === 'returns',
    );
    const sure = step.operations.filter(
      (operation) => operation.do === 'call' && isPlainSuccess(operation.allowed),
    );
    for (const lane of returned < 0 ? [] : sure.flatMap(lanesStartedBy)) {
      if (draft.steps.some((other) => other.lane.name === lane && other.number === 0)) continue;
      draft.directions.splice(returned + 1, 0, { do: 'await', lane, step: 0, allowed: ['returns'] });
    }
  }
}

/** Numbers the steps in the order they begin, and hands each to its lane. */
function numberSteps(draft: Draft): void {
  const numbers = new Map([[0, 0]]);
  const busy = new Set<string>();
  for (const direction of draft.directions) {
    if (direction.do === 'count') {
      for (const counted of direction.steps) counted.step = numbers.get(counted.step) ?? 0;
      continue;
    }
    if (direction.do !== 'await') {
      const { lane, operations, means } = draft.steps.find(
        ({ number }) => number === direction.step,
      ) as DraftStep;
      if (busy.has(lane.name))
        throw new Error(`${lane.name} cannot create a thread while it waits in a call`);
      lane.steps.push({ number: numbers.size, operations, ...(means && { means }) });
      numbers.set(direction.step, numbers.size);
    }
    direction.step = numbers.get(direction.step) ?? 0;
    if (direction.do === 'start' || direction.allowed?.join() === 'blocks') busy.add(direction.lane);
    else busy.delete(direction.lane);
  }
}

/** A call that is left waiting, or in which its thread ends, promises nothing about its return value. */
function dropUnreachedExpectations(draft: Draft): void {
  for (const { lane, number, operations } of draft.steps) {
    const last = draft.directions.findLast(
      (given) => given.do !== 'count' && given.lane === lane.name && given.step === number,
    );
    if (last?.do === 'start') throw new Error(`${lane.name} starts a step that nothing waits for`);
    if (last?.do === 'count' || !last?.allowed || last.allowed.includes('returns')) continue;
    const [call, ...others] = operations.filter((one) => one.do === 'call' && one.allowed);
    if (call?.do === 'call' && others.length === 0) delete call.allowed;
    for (const operation of operations) draft.unchecked.delete(operation);
  }
}

/** Without `shows()`, the result tells the last few outcomes that are more than plain success. */
function chooseShown(scenario: Scenario): void {
  const { lanes, routines, directions } = scenario;
  if ([...allOperations({ lanes, routines }), ...directions].some((checked) => 'shown' in checked)) return;
  scenario.showsByDefault = true;
  const steps = lanes.flatMap((lane) => lane.steps);
  const notable: Checked[] = [];
  let last: Checked | undefined;
  const visit = (operations: Operation[]): void => {
    for (const operation of operations) {
      if (operation.do === 'order') notable.push(operation);
      if ((operation.do !== 'call' && operation.do !== 'read') || !operation.allowed) continue;
      last = operation;
      if (
        !isPlainSuccess(operation.allowed) &&
        !(operation.do === 'call' && operation.name === 'has_passed')
      ) {
        notable.push(operation);
      }
    }
  };
  for (const routine of routines) visit(routine.operations);
  for (const direction of directions) {
    if (direction.do === 'start') continue;
    if (direction.do === 'count' || !['returns', 'ends'].includes(direction.allowed?.join() ?? '')) {
      if (direction.do !== 'await' || direction.allowed?.join() !== 'blocks') notable.push(direction);
    } else {
      visit(steps.find(({ number }) => number === direction.step)?.operations ?? []);
    }
  }
  for (const checked of notable.length > 0 ? notable.slice(-3) : last ? [last] : []) checked.shown = '';
}

function checkCleanupNesting(operations: Operation[], nested: boolean): void {
  let depth = 0;
  for (const operation of operations) {
    if ('body' in operation) checkCleanupNesting(operation.body, true);
    if (operation.do !== 'call') continue;
    if (operation.name === 'pthread_cleanup_push') depth++;
    if (operation.name === 'pthread_cleanup_pop' && --depth < 0) {
      throw new Error('pthread_cleanup_pop has no pthread_cleanup_push in the same block');
    }
  }
  if (nested && depth > 0) throw new Error('a loop or branch must pop the cleanup handlers that it pushes');
}

function check(draft: Draft, scenario: Scenario): void {
  for (const operation of draft.unchecked) {
    const what = operation.do === 'call' ? `${operation.name}()` : 'reads()';
    throw new Error(`the value of ${what} is neither expected nor kept`);
  }
  const operations = allOperations(scenario);
  const asserts = (checked: Operation | Direction): boolean =>
    'shown' in checked || ('allowed' in checked && checked.allowed?.join() !== 'returns');
  if (![...operations, ...scenario.directions].some(asserts)) throw new Error('the scenario expects nothing');
  const started = new Set(['main', ...operations.flatMap(lanesStartedBy)]);
  for (const { name, steps } of scenario.lanes) {
    if (!started.has(name)) throw new Error(`nothing forks ${name}`);
    checkCleanupNesting(
      steps.flatMap((step) => step.operations),
      false,
    );
  }
  for (const routine of scenario.routines) {
    checkCleanupNesting(routine.operations, false);
    const readsArgument = flatten(routine.operations)
      .flatMap(operandsOf)
      .some(({ is }) => is === 'argument');
    if (readsArgument && routine.takes === 'void') throw new Error(`routine ${routine.name} has no argument`);
  }
}

/** A process's first thread notes its own ID, if anything refers to it. */
function nameFirstThreads(draft: Draft, lanes: Lane[]): void {
  const used = new Set(
    allOperations({ lanes, routines: draft.routines as Scenario['routines'] })
      .flatMap(operandsOf)
      .flatMap((operand) => ('object' in operand ? operand.object : [])),
  );
  for (const lane of lanes.filter(({ name, process }) => name === process)) {
    const into = `${lane.name}_id`;
    if (used.has(into))
      lane.steps.unshift({
        number: 0,
        operations: [{ do: 'call', name: 'pthread_self', operands: [], into }],
      });
    else
      draft.objects.splice(
        draft.objects.findIndex(({ name }) => name === into),
        1,
      );
  }
}

export function finish(draft: Draft): Scenario {
  createDeclaredThreads(draft);
  awaitArrivals(draft);
  dropUnreachedExpectations(draft);
  numberSteps(draft);
  const { id, objects, lanes, directions, notes } = draft;
  nameFirstThreads(draft, lanes);
  const routines = draft.routines.map(({ name, takes, startsThreads, returnsInt, operations }) => {
    if (!takes) throw new Error(`routine ${name} is never passed to a call`);
    return {
      name,
      takes,
      ...(startsThreads && { startsThreads }),
      ...(returnsInt && { returnsInt }),
      operations,
    };
  });
  const scenario: Scenario = { id, objects, lanes, routines, directions, ...notes };
  scenario.options = optionsOf(scenario);
  check(draft, scenario);
  chooseShown(scenario);
  return scenario;
}
