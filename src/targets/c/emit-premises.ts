// Calls that a test leans on and does not judge. Where one is a stub, only the behaviors about it should fail.
import type { Scenario } from '../../scenario/types.js';
import type { Test } from '../../scenario/verdict.js';
import { allCalls, allOperations, flatten, variantsOf } from '../../scenario/walk.js';
import { functionsUsed } from './emit-declarations.js';
import { inVariants } from './emit-variants.js';
import { cSource } from './sources.js';

/** For a function or an aid, the files of premises/ whose trials must succeed before a test can lean on it. */
const TRIALS: Record<string, string[]> = {
  pthread_kill: ['require_pthread_kill'],
  raise: ['require_raise'],
  interrupt_soon: ['require_setitimer', 'require_pthread_kill'],
};

/** The variant calls it, and the behavior is not about it, whether by name or as the cancellation point of this variant. */
const leansOn = ({ text }: Test, variant: Scenario, name: string): boolean =>
  functionsUsed(variant).includes(name) &&
  !text.includes(`${name}()`) &&
  !(variant.variant === `${name}()` && text.includes('cancellation point'));

const leansOnRecovery = ({ text }: Test, variant: Scenario): boolean =>
  !/robust|EOWNERDEAD|ENOTRECOVERABLE|consistent/i.test(text) &&
  allCalls(variant).some(({ allowed }) =>
    allowed?.some(({ operand }) => operand.is === 'constant' && operand.name === 'EOWNERDEAD'),
  );

/** As in premises/require_cheap_threads.c. */
const MANY_THREADS = 10_000;

function threadsOfRaces(variant: Scenario): number {
  let threads = 0;
  for (const race of allOperations(variant)) {
    if (race.do !== 'race') continue;
    const creations = flatten(race.body).filter((one) => one.do === 'call' && one.name === 'pthread_create');
    threads += creations.length * race.times;
  }
  return threads;
}

/** With none of these, a test cannot depend on a signal's arrival. */
const NOTICES_SIGNALS = /^(handle_signal|sigpending|sig\w*wait\w*|accept_signal)$/;

function signalTrialsOf(test: Test, variant: Scenario): string[] {
  if (!functionsUsed(variant).some((name) => NOTICES_SIGNALS.test(name))) return [];
  const leanedOn = Object.entries(TRIALS).filter(([name]) => leansOn(test, variant, name));
  return [...new Set(leanedOn.flatMap(([, trials]) => trials))];
}

const trialsOf = (test: Test, variant: Scenario): string[] => [
  ...signalTrialsOf(test, variant),
  ...(leansOn(test, variant, 'read_as_stream') ? ['require_waiting_read'] : []),
  ...(leansOnRecovery(test, variant) ? ['require_robust_recovery'] : []),
  ...(threadsOfRaces(variant) >= MANY_THREADS ? ['require_cheap_threads'] : []),
];

/** Of the reasons that other tests were skipped for, one that a trial of this variant would give again. */
export const knownToFail = (test: Test, variant: Scenario, reasons: Set<string>): string | undefined =>
  [...reasons].find((reason) =>
    trialsOf(test, variant).some((trial) => cSource('premises', `${trial}.c`).includes(`"${reason}"`)),
  );

/** They begin the schedule, so they run in the supervisor and leave the test's threads as they were. */
export const emitTrials = (test: Test, variant: Scenario): string[] =>
  trialsOf(test, variant).map((trial) => `${trial}();`);

function emitPause(test: Test): string[] {
  const leaning = variantsOf(test.scenario).map((variant) => leansOn(test, variant, 'pause'));
  if (!leaning.includes(true)) return [];
  const call = test.scenario.variant
    ? `(${inVariants(leaning)} ? pause_or_sleep() : pause())`
    : 'pause_or_sleep()';
  return [
    `#ifndef SPEC_LACKS_pause\n${cSource('premises', 'pause_or_sleep.c')}#define pause() ${call}\n#endif`,
  ];
}

export function emitPremises(test: Test): string[] {
  const trials = new Set(variantsOf(test.scenario).flatMap((variant) => trialsOf(test, variant)));
  return [...[...trials].map((trial) => cSource('premises', `${trial}.c`).trim()), ...emitPause(test)];
}
