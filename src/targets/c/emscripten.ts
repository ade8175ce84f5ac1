// What the suite needs from Emscripten, and what it cannot tell there. harness/emscripten.c is the other half.
import type { CallOperation, Operation, Scenario } from '../../scenario/types.js';
import type { Verdict } from '../../scenario/verdict.js';
import { allCalls, allOperations, flatten } from '../../scenario/walk.js';
import { needsProcesses } from './emit-description.js';

const SETTINGS = {
  // Node's own thread must stay free to start workers.
  PROXY_TO_PTHREAD: '1',
  // The library as it ships, and not its debugging build.
  ASSERTIONS: '0',
  INITIAL_MEMORY: '512MB',
  ABORTING_MALLOC: '0',
  // Nothing guards a stack, and the longest main() outgrows the usual one. Other threads keep that.
  STACK_SIZE: '1MB',
  DEFAULT_PTHREAD_STACK_SIZE: '64KB',
};

const LONG_RACE = 500;
const LARGEST_CROWD = 40;

/** A setting that the user's command has is left to it. */
export const emscriptenSettings = (cc: string[]): string[] =>
  Object.entries(SETTINGS)
    .filter(([name]) => !cc.some((word) => new RegExp(`^(-s)?(NO_)?${name}(=|$)`).test(word)))
    .map(([name, value]) => `-s${name}=${value}`);

export const REPORT_EVERY_UNDEFINED_SYMBOL = '-Wl,--error-limit=0';

function needsInitialThread(variant: Scenario): boolean {
  const ends = variant.directions.some(
    (direction) =>
      (direction.do === 'run' || direction.do === 'await') &&
      direction.lane === 'main' &&
      direction.allowed?.includes('ends'),
  );
  const isExamined = allCalls(variant).some(
    ({ name, operands: [first] }) =>
      /join|detach|getattr/.test(name) && first && 'object' in first && first.object === 'main_id',
  );
  return ends || isExamined;
}

/** Each member of a crowd may start threads of its own. */
function threadsStartedBy(body: Operation[], { routines }: Scenario): number {
  const creations = (operations: Operation[]): CallOperation[] =>
    flatten(operations).flatMap((one) => (one.do === 'call' && one.name === 'pthread_create' ? one : []));
  const started = creations(body).flatMap(({ operands }) =>
    routines.filter(({ name }) => operands.some((one) => one.is === 'routine' && one.name === name)),
  );
  return creations([...body, ...started.flatMap(({ operations }) => operations)]).length;
}

const hasLargeCrowd = (variant: Scenario): boolean =>
  allOperations(variant).some(
    (loop) =>
      loop.do === 'repeat' &&
      loop.times * threadsStartedBy(loop.body, variant) > LARGEST_CROWD &&
      loop.body.some((one) => one.do === 'call' && one.name === 'pthread_create') &&
      !loop.body.some((one) => one.do === 'call' && /join|detach/.test(one.name)),
  );

const racesCancellations = (variant: Scenario): boolean =>
  allOperations(variant).some(
    (race) =>
      race.do === 'race' && race.times >= LONG_RACE && JSON.stringify(race.body).includes('"pthread_cancel"'),
  );

/** A worker leaves these to Node's own thread, and waits for it on a condition variable unless it is done already. */
const PROXIED = /^(pthread_create|thrd_create|sem_open|read_byte|discard_byte|write_byte|poll_input)$/;

/**
 * Such a call acts on a pending request or not, as the two threads happen to be scheduled. Only a variant that is
 * named for the call, and says that it must not, can make use of that: each cancellation is a failure.
 */
function proxiesWithRequestPending(variant: Scenario): boolean {
  const [requested, disabled] = [new Set<string>(), new Set<string>()];
  const steps = variant.lanes.flatMap(({ name, steps }) => steps.map((step) => ({ lane: name, ...step })));
  for (const { lane, operations } of steps.sort((a, b) => a.number - b.number)) {
    for (const call of flatten(operations)) {
      if (call.do !== 'call') continue;
      const [first] = call.operands;
      if (call.name === 'pthread_cancel' && first && 'object' in first) requested.add(first.object);
      if (call.name === 'pthread_setcancelstate' && first?.is === 'constant')
        disabled[first.name === 'PTHREAD_CANCEL_DISABLE' ? 'add' : 'delete'](lane);
      const isPending = (requested.has(lane) || requested.has(`${lane}_id`)) && !disabled.has(lane);
      if (isPending && PROXIED.test(call.name) && variant.variant !== `${call.name}()`) return true;
    }
  }
  return false;
}

/** The verdict that a variant gets without a compile or a start of Node, if it gets one. */
export function foregoneVerdict(variant: Scenario): Verdict | undefined {
  const skipped = (observed: string): Verdict => ({ status: 'skipped', observed });
  if (variant.root || needsProcesses(variant)) return { status: 'unsupported', observed: 'needs processes' };
  if (variant.realtime) return skipped('a worker has no scheduling policy');
  if (hasLargeCrowd(variant)) return skipped('its crowd would take too many workers');
  if (needsInitialThread(variant))
    return skipped('main() runs in a detached worker, and not in the initial thread');
  if (racesCancellations(variant)) return skipped('each cancellation in its race could take 100 ms');
  if (proxiesWithRequestPending(variant))
    return skipped("a call that waits for Node's own thread acts on a pending request only by chance");
  return undefined;
}
