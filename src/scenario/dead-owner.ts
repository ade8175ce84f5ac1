// Many tests begin by letting the owner of a robust mutex die, to get a mutex that is inconsistent.
import type { Result } from './result.js';
import { firstSurprise, type Test } from './verdict.js';
import { variantNamed } from './walk.js';
import { momentsOf } from './words/moments.js';

export interface UnnoticedDeath {
  /** The function that should have returned EOWNERDEAD. */
  name: string;
  /** The behavior that promises it. */
  cause: string;
  /** The test does not show that outcome, and its sentence does not promise it. */
  isIncidental: boolean;
  /** The sentence speaks only of what comes after. */
  isPresupposed: boolean;
}

/** The run went wrong because the first lock after an owner's death found the mutex still held. */
export function unnoticedDeath(
  { scenario: all, text }: Pick<Test, 'scenario' | 'text'>,
  { status, variant, trace = [] }: Result,
): UnnoticedDeath | undefined {
  const event = firstSurprise(trace);
  if (!event || (status !== 'fail' && status !== 'error')) return undefined;
  if (!['blocks', 'EBUSY', 'ETIMEDOUT'].includes(event.outcome)) return undefined;
  const scenario = variantNamed(all, variant);
  const before = trace.slice(0, trace.indexOf(event));
  const call = momentsOf(scenario, [...before, event]).at(-1)?.operation;
  if (call?.do !== 'call' || !/^pthread_mutex_\w*lock$/.test(call.name)) return undefined;
  const [due, ...others] = call.allowed ?? [];
  const isDue = due?.test === 'is' && due.operand.is === 'constant' && due.operand.name === 'EOWNERDEAD';
  if (!isDue || others.length > 0 || before.some(({ outcome }) => outcome === 'EOWNERDEAD')) return undefined;
  const forks = scenario.lanes.some(({ process }) => process !== 'main');
  return {
    name: call.name,
    cause: forks ? 'mutex-robust-process-dies' : 'mutex-robust-thread-exit-recovered',
    isIncidental: !event.shown && !/\b(gets?|returns?|fails? with) EOWNERDEAD/.test(text),
    isPresupposed: /(after|got) EOWNERDEAD|(not |un)recoverable|inconsistent/.test(text),
  };
}
