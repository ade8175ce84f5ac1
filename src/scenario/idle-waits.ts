// A wait that only brings about the state that a sentence starts from, and that no plain success of a call shows.
import type { Result } from './result.js';
import type { CallOperation } from './types.js';
import { firstSurprise, type Test } from './verdict.js';
import { variantNamed } from './walk.js';
import { momentsOf } from './words/moments.js';

/** Only a signal, a cancellation or input ends these. */
const OPEN_ENDED = /^(pause|sigwait|sigwaitinfo|sigtimedwait|poll|poll_input|block_in)$/;
const MAY_END_A_WAIT =
  /(kill|raise|(queue|death)_signal|interrupt_soon|cancel(_c11_thread)?|write_\w+|fork\w*)\b/;

function functionOfWait({ name, operands: [first] }: CallOperation): string {
  if (name === 'block_in' && first?.is === 'text') return first.value;
  return name === 'poll_input' ? 'poll' : name;
}

/** The function in which a thread was to lie blocked for the test to begin, if it returned with nothing to wake it. */
export function waitThatNeverWaits(
  { scenario: all, text }: Pick<Test, 'scenario' | 'text'>,
  { status, variant, trace = [] }: Result,
): string | undefined {
  const event = firstSurprise(trace);
  if (event?.type !== 'returns' || (status !== 'fail' && status !== 'error')) return undefined;
  const scenario = variantNamed(all, variant);
  const sofar = trace.slice(0, trace.indexOf(event) + 1);
  if (sofar.some(({ call }) => MAY_END_A_WAIT.test(call))) return undefined;
  const step = momentsOf(scenario, sofar).at(-1)?.step;
  const direction = scenario.directions.find((one) => 'step' in one && one.step === step?.number);
  if (direction?.do !== 'run' || direction.allowed?.join() !== 'blocks' || direction.shown !== undefined)
    return undefined;
  const wait = step?.operations.find((one) => one.do === 'call' && OPEN_ENDED.test(one.name));
  // A sentence that leads with such a wait may promise that it waits, unless it is about canceling it.
  const isOwn = OPEN_ENDED.test(/\w+(?=\(\))/.exec(text)?.[0] ?? '') && !/cancel/.test(text);
  return wait?.do === 'call' && !isOwn ? functionOfWait(wait) : undefined;
}
