// Tells a failure of a sentence from one of a call that its test only leans on. In doubt, the sentence fails.
import { unnoticedDeath } from './dead-owner.js';
import { ARRIVAL } from './describe.js';
import { functionNamed } from './functions/index.js';
import { waitThatNeverWaits } from './idle-waits.js';
import { plainBehaviorOf } from './plain-behaviors.js';
import { brokenPremise } from './premises.js';
import type { Result, TraceEvent } from './result.js';
import type { CallOperation, Operation } from './types.js';
import { firstSurprise, type Test } from './verdict.js';
import { allCalls, allOperations, isPlainSuccess, lanesStartedBy, variantNamed } from './walk.js';
import { AID_MEANINGS } from './words/aids.js';
import { type Moment, momentsOf } from './words/moments.js';

export interface Judged {
  test: Pick<Test, 'scenario' | 'kind' | 'text' | 'functions'>;
  result: Result;
}

/** A call of the library that simply had to succeed, and did not. */
interface Stumble extends Judged {
  call: CallOperation;
  event: TraceEvent;
  before: Moment[];
  /** The sentence is not about it, and its outcome is not what the test shows. */
  isIncidental: boolean;
  /** One of the scenario's own threads makes it, outside any loop, and nothing else moves meanwhile. */
  isSimple: boolean;
  /** The calls of the scenario that its sentence is about. */
  subjects: CallOperation[];
}

/** What the builder calls for a declared object or thread. */
const MAKES_THINGS =
  /_init$|attr_(set\w+|destroy)$|^(pthread|pthread_key|thrd|tss)_create$|^(sem_open|fork|pthread_setschedparam)$/;

const namedIn = (words: unknown): string[] => (JSON.stringify(words) ?? '').match(/\w+(?=\(\))/g) ?? [];

/** An aid stands for the functions that it is said to call. */
const functionsBehind = ({ name }: CallOperation): string[] => [name, ...namedIn(AID_MEANINGS[name])];

const callsIn = (moments: Moment[]): CallOperation[] =>
  moments.flatMap(({ operation }) => (operation?.do === 'call' ? operation : []));

function stumbleOf({ test, result }: Judged): Stumble | undefined {
  const { trace = [], status, variant } = result;
  const event = firstSurprise(trace);
  if (!event || !['fail', 'error', 'observed'].includes(status)) return undefined;
  const scenario = variantNamed(test.scenario, variant);
  const before = momentsOf(scenario, trace.slice(0, trace.indexOf(event) + 1));
  const last = before.pop();
  // A thread that never arrives is the doing of the call that started it.
  const starter = before.findLast(
    ({ operation }) => operation && lanesStartedBy(operation).includes(event.lane),
  );
  const { operation: call, step } = (event.call === ARRIVAL ? starter : last) ?? {};
  if (call?.do !== 'call' || !functionNamed(call.name).header || !isPlainSuccess(call.allowed))
    return undefined;
  if (!/^(0|(thrd_)?success|returns)$/.test(event.expected ?? '') || event.outcome === 'returns')
    return undefined;
  const about = [...(test.functions ?? []), ...namedIn(test.text)];
  const subjects = allCalls(scenario).filter((one) =>
    functionsBehind(one).some((name) => about.includes(name)),
  );
  const direction = scenario.directions.find((one) => 'step' in one && one.step === step?.number);
  const isSimple =
    step?.operations.includes(call) === true &&
    direction?.do === 'run' &&
    direction.allowed?.join() === 'returns';
  const isIncidental =
    [call, direction].every(
      (one) => !one || one.do === 'start' || (one.shown === undefined && one.means === undefined),
    ) &&
    !subjects.includes(call) &&
    !namedIn(variant).includes(call.name) &&
    // The first use of such an object is all that there is to test.
    (MAKES_THINGS.test(call.name) || !/_INIT(IALIZER)?(_NP)?\b/.test(test.text));
  return { test, result, call, event, before, isIncidental, isSimple, subjects };
}

/** Nothing that the sentence is about has been called yet, and all so far has simply returned. */
const isBeforeThePoint = ({ before, subjects }: Stumble): boolean =>
  before.every(({ event }) => event.type === 'returns' && !event.shown) &&
  !callsIn(before).some((call) => subjects.includes(call));

/** The behaviors about the same function in whose tests it did the same. The plainest comes first. */
function witnessesOf({ call, event }: Stumble, all: Stumble[]): Stumble[] {
  const plain = plainBehaviorOf(call.name);
  const rank = (one: Stumble): number => (one.result.id === plain ? -1 : one.before.length);
  return all
    .filter((one) => one.call.name === call.name && one.event.outcome === event.outcome)
    .filter((one) => one.result.status === 'fail' && one.subjects.includes(one.call))
    .filter((one) => one.result.id === plain || one.test.functions?.includes(call.name))
    .sort((a, b) => rank(a) - rank(b));
}

/** How the function's plain behavior fails at its very first step, if the function makes things and does so. */
function neverMade(name: string, all: Stumble[]): Stumble | undefined {
  const plain = MAKES_THINGS.test(name) ? plainBehaviorOf(name) : undefined;
  return all.find(
    ({ result, call, before }) =>
      result.id === plain && result.status === 'fail' && call.name === name && before.length === 0,
  );
}

/** What cannot be made at all is no fault of a test that is about something else, or about what is done with it. */
function lacksWhatIsNeverMade(stumble: Stumble, all: Stumble[]): boolean {
  const { test, result, call, event, before } = stumble;
  const witness = neverMade(call.name, all);
  if (!witness || witness === stumble || witness.event.outcome !== event.outcome) return false;
  if (result.status === 'error') return true;
  if (!test.functions?.includes(call.name) && !test.text.includes(call.name)) return true;
  const hasWorked = callsIn(before).some((one) => one.name === call.name && isPlainSuccess(one.allowed));
  return result.status === 'fail' && !hasWorked && call.shown === undefined && call.means === undefined;
}

function setupOf(stumble: Stumble, all: Stumble[], run: Judged[]): Result['setup'] {
  const { call, event, before, subjects, result } = stumble;
  if (lacksWhatIsNeverMade(stumble, all)) return { function: call.name, cause: plainBehaviorOf(call.name) };
  const plain = plainBehaviorOf(call.name);
  const witnesses = witnessesOf(stumble, all);
  // A sentence that sets no rule is not broken by an object that is refused in the plain test too.
  const isRefused = MAKES_THINGS.test(call.name) && witnesses.some((one) => one.result.id === plain);
  if (stumble.test.kind === 'unspecified' && isRefused && isBeforeThePoint(stumble))
    return { function: call.name, cause: plain };
  if (!stumble.isIncidental) return undefined;
  const blamed = (cause?: string): Result['setup'] => ({ function: call.name, ...(cause && { cause }) });

  if (!stumble.isSimple || !isBeforeThePoint(stumble)) {
    // What was tested may be what broke the call, unless its plainest use breaks too with none of that before it.
    const tested = callsIn(before).flatMap((one) => (subjects.includes(one) ? one.name : []));
    const witness = witnesses.find((one) => one.result.id === plain);
    const isApart = witness && !callsIn(witness.before).some(({ name }) => tested.includes(name));
    // A wait that does not end is most often the doing of whatever should have ended it.
    const isOwnDoing = event.type !== 'blocks' || MAKES_THINGS.test(call.name);
    return isApart && isOwnDoing && subjects.length > 0 ? blamed(plain) : undefined;
  }

  // A sentence that is about no call of its test may be about any of them.
  if (subjects.length === 0 && !MAKES_THINGS.test(call.name)) return undefined;
  if (witnesses[0]) return blamed(witnesses[0].result.id);
  // Another system's extension may be refused at any step.
  if (result.status === 'observed') return undefined;
  const status = run.find((one) => one.result.id === plain)?.result.status;
  if (plain && status === undefined) return blamed(plain);
  // The function works in its plainest test, or goes wrong there in another way.
  return subjects.length > 0 && MAKES_THINGS.test(call.name) ? blamed() : undefined;
}

function deadOwnerSetupOf({ test, result }: Judged, run: Judged[]): Result['setup'] {
  const death = unnoticedDeath(test, result);
  if (!death?.isIncidental) return undefined;
  const witness = run.find((one) => one.result.id === death.cause);
  const isExcused = witness ? unnoticedDeath(witness.test, witness.result) : death.isPresupposed;
  return isExcused ? { function: death.name, cause: death.cause } : undefined;
}

/** A test may let such a call fail and count how often it does not. With none made, the count says nothing new. */
function emptyCountSetupOf({ test, result }: Judged, all: Stumble[]): Result['setup'] {
  const { trace = [], status, variant } = result;
  const event = firstSurprise(trace);
  if (status !== 'fail' || event?.outcome !== '0') return undefined;
  const scenario = variantNamed(test.scenario, variant);
  const check = momentsOf(scenario, trace.slice(0, trace.indexOf(event) + 1)).at(-1)?.operation;
  if (check?.do !== 'read' || check.operand.is !== 'value') return undefined;
  const counter = check.operand.object;
  const counts = (one: Operation): boolean =>
    one.do === 'call' &&
    one.name === 'add' &&
    one.operands.some((to) => 'object' in to && to.object === counter);
  const operations = allOperations(scenario);
  const tested = operations.flatMap((one) => (one.do === 'when' && one.body.some(counts) ? one.object : []));
  const maker = allCalls(scenario).find(
    ({ name, into }) => into && tested.includes(into) && neverMade(name, all),
  );
  return maker && { function: maker.name, cause: plainBehaviorOf(maker.name) };
}

function idleWaitSetupOf({ test, result }: Judged): Result['setup'] {
  const name = waitThatNeverWaits(test, result);
  return name ? { function: name } : undefined;
}

const stoppedBy = (result: Result, setup: Result['setup']): Result =>
  setup
    ? { ...result, status: 'skipped', observed: `${setup.function}() fails in the setup`, setup }
    : result;

/**
 * One variant's result, `skipped` if it failed in its setup whatever other tests may show: an object was refused, or
 * a wait did not wait. It then need not take the verdict from the other variants.
 */
export function blameVariantSetup(judged: Judged): Result {
  const stumble = judged.result.status === 'observed' ? undefined : stumbleOf(judged);
  const isRefused =
    stumble?.event.type === 'returns' &&
    MAKES_THINGS.test(stumble.call.name) &&
    stumble.isIncidental &&
    stumble.isSimple &&
    isBeforeThePoint(stumble);
  return stoppedBy(judged.result, isRefused ? { function: stumble.call.name } : idleWaitSetupOf(judged));
}

/** The behavior whose result bears on whether this one failed in its own right. */
export function behaviorLeanedOn(judged: Judged): string | undefined {
  const death = unnoticedDeath(judged.test, judged.result);
  if (death?.isIncidental) return death.cause;
  const stumble = stumbleOf(judged);
  return stumble?.isIncidental ? plainBehaviorOf(stumble.call.name) : undefined;
}

/** A run that was resumed, or added to, may have evidence that its first part lacked. */
function reopened({ test, result }: Judged): Judged {
  const { setup, ...rest } = result;
  const surprise = firstSurprise(result.trace);
  // What an extension's failure earns depends on the library.
  if (!setup || !surprise || test.kind === 'extension') return { test, result };
  const status = test.kind === 'undefined' ? 'error' : 'fail';
  return { test, result: { ...rest, status, observed: surprise.outcome } };
}

/** The results of one run of a C library, with each that went wrong in its setup made `skipped`. */
export function blameSetups(given: Judged[]): Result[] {
  const run = given.map(reopened);
  const stumbles = run.flatMap((judged) => stumbleOf(judged) ?? []);
  const results = run.map(({ result }) => result);
  return run.map((judged) => {
    const { result } = judged;
    const stumble = stumbles.find((one) => one.result === result);
    const setup = stumble ? setupOf(stumble, stumbles, run) : deadOwnerSetupOf(judged, run);
    return stoppedBy(
      result,
      setup ??
        emptyCountSetupOf(judged, stumbles) ??
        idleWaitSetupOf(judged) ??
        brokenPremise(result, results),
    );
  });
}
