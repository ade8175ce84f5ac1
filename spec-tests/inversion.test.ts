// A test that cannot fail proves nothing, so each scenario is run again with one expectation turned around.
import { afterAll, expect, test } from 'vitest';
import { describeOperation } from '../lib/scenario/describe.js';
import { allOperations, flatten, variantsOf } from '../lib/scenario/walk.js';
import { openLibrary } from '../lib/targets/c/runner.js';
import { openReference } from '../lib/targets/reference/node.js';
import { allOrSample, sampleOf } from '../tests/support/sample.js';
import { idOf, shippedTests } from '../tests/support/suite.js';
import { missing } from '../tests/support/tools.js';

const reference = await openReference();
afterAll(() => reference.close());

/** Each takes a run of its own. */
const MOST_INVERSIONS = 1;
const NEVER = { test: 'is', operand: { is: 'number', value: 31337 } };
const OPPOSITE = { is: 'not', not: 'is' };

function opposite([first, ...others]) {
  const isPseudo = /^(success|nonzero|exit )/.test(first.operand.name ?? '');
  return [
    others.length === 0 && !isPseudo && first.test in OPPOSITE
      ? { ...first, test: OPPOSITE[first.test] }
      : NEVER,
  ];
}

const isPlainSuccess = ({ allowed, shown, do: what }) =>
  what === 'call' &&
  shown === undefined &&
  allowed.length === 1 &&
  (allowed[0].operand.value === 0 || allowed[0].operand.name === 'thrd_success');

/** Each is a name and a change to a copy of the scenario. What the run never reached cannot count. */
function inversions(scenario, trace) {
  const operations = allOperations(scenario);
  const conditional = new Set(operations.flatMap((one) => ('match' in one ? flatten(one.body) : [])));
  const holds = (operation) => (owner) => flatten(owner.operations).includes(operation);
  // These are outside the trace. A race runs all of its body, and so does a crowd that is not left waiting.
  const untraced = new Set(
    [
      ...operations.filter((one) => one.do === 'race'),
      ...scenario.routines.filter(({ name }) =>
        scenario.directions.some(
          ({ crowd, allowed }) => crowd?.routine === name && allowed[0].operand.value > 0,
        ),
      ),
    ].flatMap((owner) => flatten(owner.body ?? owner.operations)),
  );
  const reached = (operation) =>
    untraced.has(operation) ||
    trace.some(
      ({ type, call, lane, routine }) =>
        type === 'returns' &&
        call === describeOperation(scenario, '', operation) &&
        (routine
          ? scenario.routines.filter(({ name }) => name === routine)
          : scenario.lanes.find(({ name }) => name === lane).steps
        ).some(holds(operation)),
    );
  const found = [];
  for (const [index, operation] of operations.entries()) {
    if (conditional.has(operation) && !operation.undefined) continue;
    const add = (change, minor) =>
      found.push({
        name: describeOperation(scenario, '', operation),
        minor,
        apply: (copy) => change(allOperations(copy)[index]),
      });
    if (operation.undefined) {
      // Nothing after this is checked, on any target.
      return [{ name: 'undefined', apply: (copy) => allOperations(copy).map((one) => delete one.undefined) }];
    }
    if (!reached(operation)) continue;
    if (operation.allowed)
      add((copy) => Object.assign(copy, { allowed: opposite(copy.allowed) }), isPlainSuccess(operation));
    // Where anything may happen, it remains to show that the run would tell a demanded value from the one seen.
    else if (operation.do === 'call' && 'shown' in operation)
      add((copy) => Object.assign(copy, { allowed: [NEVER] }), true);
    if (operation.do === 'order') add((copy) => Object.assign(copy, { expected: `not ${copy.expected}` }));
  }
  for (const [index, direction] of scenario.directions.entries()) {
    const add = (allowed) =>
      found.push({
        name: `direction ${index}`,
        apply: (copy) => Object.assign(copy.directions[index], { allowed }),
      });
    if (direction.do === 'count') add(opposite(direction.allowed));
    else if (direction.allowed?.length === 1 && direction.allowed[0] !== 'returns') add(['returns']);
    else if (direction.do !== 'start' && direction.allowed?.length !== 1 && trace.at(-1).type !== 'returns') {
      // This is where the run ended, on one of several fates.
      add(['exit 99']);
      break;
    }
  }
  const major = found.filter(({ minor }) => !minor);
  return major.length > 0 ? major : found.slice(-1);
}

/** One of the variants that the reference runs, the same every time. */
function oneVariant(one) {
  const variants = variantsOf(one.scenario);
  const runnable = variants.filter(({ onlyInC }) => !onlyInC);
  const [chosen] = sampleOf(
    runnable.length > 0 ? runnable : variants,
    1,
    ({ id, variant }) => `${id} ${variant}`,
  );
  const { variant: _, ...scenario } = chosen;
  return { ...one, scenario };
}

async function expectEachToFail(runner, one, passing) {
  const changes = inversions(one.scenario, passing.trace);
  expect(changes.length).toBeGreaterThan(0);
  for (const { name, apply } of sampleOf(
    changes,
    MOST_INVERSIONS,
    (change) => `${changes.indexOf(change)} ${change.name}`,
  )) {
    const scenario = structuredClone(one.scenario);
    apply(scenario);
    expect((await runner.run({ ...one, scenario })).status, `with ${name} inverted`).toBe('fail');
  }
}

const tests = (await shippedTests()).map(oneVariant);

for (const one of allOrSample(
  tests.filter(({ scenario }) => !scenario.onlyInC),
  30,
  idOf,
)) {
  test(`${one.scenario.id} can fail`, async () => expectEachToFail(reference, one, await reference.run(one)));
}

// What a C library does with undefined use is never scored, so those have nothing to turn around.
const scoredInC = tests.filter(({ scenario, kind }) => scenario.onlyInC && kind !== 'undefined');
for (const one of allOrSample(scoredInC, 3, idOf)) {
  test.skipIf(missing('cc'))(`${one.scenario.id} can fail in C`, async ({ skip, onTestFinished }) => {
    const library = await openLibrary({ cc: 'cc' });
    onTestFinished(library.close);
    const scored = { ...one, kind: 'required' };
    const result = await library.run(scored);
    if (!['pass', 'observed'].includes(result.status)) skip(`${result.status} on this library`);
    await expectEachToFail(library, scored, result);
  });
}
