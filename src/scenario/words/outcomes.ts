// What a call did, or had to do, as a verb and what follows it.
import { functionNamed } from '../functions/index.js';
import type { Operation, Scenario } from '../types.js';
import { allCalls } from '../walk.js';
import { describeValue } from './values.js';

const CRASHES = ['SIGSEGV', 'SIGBUS', 'SIGFPE', 'SIGILL', 'SIGTRAP'];

const isError = (outcome: string): boolean => /^E[A-Z0-9]+$/.test(outcome);
const isSignal = (outcome: string): boolean => /^(SIG[A-Z0-9]+|signal \d+)$/.test(outcome);

/** A thread that ends anywhere but in an exit was canceled, if anything cancels. */
export function endsByCancellation(scenario: Scenario, operation: Operation | undefined): boolean {
  const exits =
    operation?.do === 'return' || (operation?.do === 'call' && functionNamed(operation.name).ends);
  return !exits && allCalls(scenario).some(({ name }) => name === 'pthread_cancel');
}

/** `fate` is `returns`, `blocks`, `hangs`, `ends`, `stops` (it blocks or ends), `exit N` or a signal. */
export function describeFate(scenario: Scenario, operation: Operation | undefined, fate: string): string {
  const name = operation?.do === 'call' ? operation.name : '';
  if (fate === 'returns') return 'return';
  if (fate === 'blocks') return name === 'pthread_spin_lock' ? 'keep spinning' : 'block';
  if (fate === 'stops') return 'block or end the thread';
  if (fate === 'hangs') return 'keep running without end';
  if (fate === 'ends') {
    if (endsByCancellation(scenario, operation)) return "end in the caller's cancellation";
    return /^(_?exit|abort)$/.test(name) ? 'end the process' : 'end the thread';
  }
  if (fate === 'SIGABRT') return 'abort the process';
  if (CRASHES.includes(fate)) return `crash with ${fate}`;
  return `end the process with ${fate.replace(/^exit/, 'exit status')}`;
}

/** `outcome` is what function `name` returned, or one of the values that it may return. */
export function describeReturn(scenario: Scenario, name: string, outcome: string): string {
  const { convention } = functionNamed(name);
  if (convention === 'void' || outcome === '') return 'return';
  if (convention === 'status') {
    return isSignal(outcome) ? `be killed by ${outcome}` : outcome.replace(/^exit/, 'exit with status');
  }
  if (convention !== 'error' && convention !== 'errno' && convention !== 'handle') {
    return `return ${describeValue(scenario, outcome, convention === 'pointer' ? 'token' : 'plain')}`;
  }
  if (outcome === '0' || outcome === 'success') return 'succeed';
  if (outcome === 'not 0') return 'fail';
  // The caller has the mutex, so this one is no failure.
  if (outcome === 'EOWNERDEAD') return 'return EOWNERDEAD';
  if (isError(outcome)) return `fail with ${outcome}`;
  if (outcome.startsWith('not ') && isError(outcome.slice('not '.length))) {
    return `do anything but fail with ${outcome.slice('not '.length)}`;
  }
  // glibc, musl and the reference agree on its value, which a trace gives where nothing was expected.
  if (name === 'pthread_barrier_wait' && outcome === '-1') return 'return PTHREAD_BARRIER_SERIAL_THREAD';
  if (convention !== 'error' && /^\d+$/.test(outcome)) return `fail with errno ${outcome}`;
  return `return ${describeValue(scenario, outcome, 'plain')}`;
}
