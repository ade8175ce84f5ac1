// What a test takes for granted on the way to its own sentence, and which other behaviors promise it.
import type { Result } from './result.js';
import { firstSurprise } from './verdict.js';

interface Premise {
  /** The behaviors whose tests lean on it. */
  of: string[];
  /** Matches the step at which it does not hold, written as `CALL gives OUTCOME for EXPECTED`. */
  broken: RegExp;
  function: string;
  /** One of these must fail too. */
  causes: string[];
}

/** A sentence about what follows an error says nothing of a call that waits on, and never gives that error. */
const givesItsError = (of: string[], name: string, cause: string): Premise => ({
  of,
  broken: new RegExp(`^${name}\\(.* gives blocks for returns$`),
  function: name,
  causes: [cause],
});

const PREMISES: Premise[] = [
  {
    of: ['kill-before-wait'],
    broken: /^wait_for\(&handled, 1\) .* for returns$/,
    function: 'pthread_kill',
    causes: ['kill-every-signal', 'kill-targets-thread'],
  },
  {
    of: ['sigmask-unblock-delivers'],
    broken: /^routines run .* for none ran$/,
    function: 'pthread_create',
    causes: ['create-inherits-sigmask', 'thrd-create-inherits-sigmask'],
  },
  givesItsError(
    [
      'cond-timedwait-timeout-reacquires-mutex',
      'cond-timedwait-expired-releases-mutex',
      'cond-timedwait-leaves-no-waiter',
    ],
    'pthread_cond_timedwait',
    'cond-timedwait-earliest-deadline',
  ),
  givesItsError(
    ['cond-wait-error-changes-nothing'],
    'pthread_cond_timedwait',
    'cond-timedwait-invalid-nanoseconds',
  ),
  givesItsError(['lock-errors-are-returned'], 'pthread_cond_wait', 'cond-wait-eperm'),
  givesItsError(['mutex-failure-leaves-no-trace'], 'pthread_mutex_timedlock', 'mutex-timedlock-einval-nsec'),
  givesItsError(['rwlock-timeout-leaves-lock'], 'pthread_rwlock_timedrdlock', 'rwlock-timedrdlock-etimedout'),
  {
    of: ['key-destructor-repeats', 'cancel-initial-thread'],
    broken: /^pthread_join\(main_id, .* gives E[A-Z]+ for 0$/,
    function: 'pthread_join',
    causes: ['join-initial-thread'],
  },
  {
    of: [
      'cleanup-pop-removes',
      'cleanup-state-disabled',
      'cleanup-exit-ignores-request',
      'thread-local-during-thread-exit',
    ],
    // In each, a handler is missing.
    broken:
      /^routines run gives (.*) for \1 then |^pthread_exit\(.* gives ends for blocks$|^variable gives 1 for 2$/,
    function: 'pthread_exit',
    causes: ['cleanup-runs-on-exit'],
  },
  {
    // One variant cancels a detached thread.
    of: ['canceltype-async-sequence'],
    broken: /^pthread_cancel\(.* gives ESRCH for 0$/,
    function: 'pthread_cancel',
    causes: ['detach-keeps-running'],
  },
];

/** The run went wrong at such a step, and a behavior that promises the same thing fails too. */
export function brokenPremise({ id, status, trace }: Result, run: Result[]): Result['setup'] {
  const event = firstSurprise(trace);
  if (status !== 'fail' || !event) return undefined;
  const step = `${event.call} gives ${event.outcome} for ${event.expected}`;
  const premise = PREMISES.find(({ of, broken }) => of.includes(id) && broken.test(step));
  const cause = premise?.causes.find((one) =>
    run.some((other) => other.id === one && other.status === 'fail'),
  );
  return premise && cause ? { function: premise.function, cause } : undefined;
}
