// What a test leans on that a system may lack. harness/system.c asks the system for each.
import type { Scenario } from '../../scenario/types.js';
import { allOperations, operandsOf } from '../../scenario/walk.js';
import { functionsUsed } from './emit-declarations.js';

/** Each is a `SPEC_USES_` constant of spec.h. */
export function featuresUsed(scenario: Scenario): string[] {
  const operands = allOperations(scenario).flatMap(operandsOf);
  const names = new Set([
    ...functionsUsed(scenario),
    ...operands.flatMap((operand) => (operand.is === 'constant' ? operand.name : [])),
  ]);
  const has = (...some: string[]): boolean => some.some((name) => names.has(name));
  const isRobust = has('PTHREAD_MUTEX_ROBUST', 'lock_new_robust_mutexes');
  const somethingEnds = scenario.directions.some(
    (direction) =>
      (direction.do === 'run' || direction.do === 'await') &&
      direction.allowed?.some((fate) => fate !== 'returns' && fate !== 'blocks'),
  );
  return Object.entries({
    CANCEL: has('pthread_cancel', 'cancel_c11_thread'),
    ROBUST: isRobust,
    OWNER_DEATH: isRobust && (somethingEnds || has('EOWNERDEAD', 'ENOTRECOVERABLE', 'kill')),
    INHERIT: has('PTHREAD_PRIO_INHERIT'),
    MONOTONIC: has('PTHREAD_PRIO_INHERIT') && has('CLOCK_MONOTONIC'),
    NAMES: has('sem_open', 'sem_unlink') || operands.some(({ is }) => is === 'unique-name'),
    FAULT_SIGNAL: has('SIGSEGV', 'SIGBUS') && has('sigpending', 'sigwait', 'sigwaitinfo', 'sigtimedwait'),
    LAST_SIGNAL: has('SIGRTMAX', 'SIGRTMAX + 1'),
  }).flatMap(([feature, isUsed]) => (isUsed ? feature : []));
}
