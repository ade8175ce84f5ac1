// The small functions that a program may need. It gets only those that it calls.
import { type Context, SKIPPED } from './context.js';
import { mayBeCanceled, semaphoreName, uniqueNames } from './facts.js';
import { type Family, printingOf } from './families.js';
import { stillWaiting, timeoutWords } from './frame.js';
import { functionText } from './layout.js';
import { noting } from './runs.js';

const define = (head: string, ...lines: string[]): string[] => [functionText(`static ${head}`, lines)];

/** Prints from a thread that will not go on, so a request to cancel it need only be held off. */
function lastWords(context: Context, args: string, status: string | number, helper?: string): string[] {
  const isExposed = helper ? context.calledCancelably.has(helper) : mayBeCanceled(context.scenario, '');
  const holdOff = isExposed ? ['pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, NULL);'] : [];
  return [...holdOff, context.printPlainly(args), context.quit(status)];
}

/** The body of a function that compares `left` with `right`. */
function comparing(context: Context, [left, right]: string[], args: string, helper?: string): string[] {
  if (context.quiet)
    return [`if (${left} == ${right}) return;`, ...lastWords(context, args, context.failure, helper)];
  return [context.printPlainly(args), `if (${left} != ${right}) ${context.quit(context.failure)}`];
}

function expecting(context: Context, family: Family): string[] {
  const { helper, type, format, word } = printingOf(context, family);
  const [expected, seen] = ['expected', 'seen'].map((name) => (format === '%s' ? word(name) : name));
  const args = `"%s: expected ${format}, got ${format}\\n", what, ${expected}, ${seen}`;
  return define(
    `void ${helper}(const char *what, ${type}seen, ${type}expected)`,
    ...comparing(context, ['seen', 'expected'], args, helper),
  );
}

function naming(name: string, constants: string[], otherwise: string): string[] {
  const chain = `return ${constants.map((one) => `${name} == ${one} ? "${one}" : `).join('')}${otherwise};`;
  if (chain.length <= 96) return [chain];
  return [...constants.map((one) => `if (${name} == ${one}) return "${one}";`), `return ${otherwise};`];
}

const uncancelable = (...lines: string[]): string[] => [
  'int state;',
  'pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &state);',
  ...lines,
  'pthread_setcancelstate(state, &state);',
];

function report(context: Context): string[] {
  const [only, ...others] = context.watched;
  const what = others.length > 0 ? 'the next call' : only;
  const waiting = stillWaiting(context);
  const seen = context.hasParent
    ? 'strsignal(sig)'
    : context.mayCrash
      ? `sig != SIGALRM ? strsignal(sig) : ${waiting}`
      : waiting;
  const args = /^"[^"]*"$/.test(seen) ? `"${what}: ${seen.slice(1, -1)}\\n"` : `"${what}: %s\\n", ${seen}`;
  return define(
    'void report(int sig)',
    ...(context.mayCrash ? [] : ['(void)sig;']),
    ...lastWords(context, args, 0),
  );
}

/** Each comes after those that it calls. */
export const HELPERS: Record<string, (context: Context) => string[]> = {
  finish: ({ scenario, hasVerdict }) =>
    define(
      '_Noreturn void finish(int status)',
      ...(hasVerdict
        ? ['*verdict = status; /* for main(), which ends whatever is left */']
        : uniqueNames(scenario).map((index) => `sem_unlink(${semaphoreName(index)});`)),
      '_exit(status);',
    ),
  say: (context) => [
    '/* printf() may be a cancellation point. */',
    ...define(
      'void say(const char *format, ...)',
      'va_list args;',
      ...uncancelable('va_start(args, format);', `v${context.printer}format, args);`, 'va_end(args);'),
    ),
  ],
  skip: (context) =>
    define('_Noreturn void skip(const char *why)', ...lastWords(context, '"%s\\n", why', SKIPPED)).map(
      (text) =>
        // A static function that nothing calls draws a warning.
        context.skipsOnlyElsewhere ? text.replace('static ', '') : text,
    ),
  fail: (context) =>
    define(
      '_Noreturn void fail(const char *what)',
      ...lastWords(context, '"%s\\n", what', context.failure, 'fail'),
    ),
  error_name({ constants, recorded }) {
    const seen = recorded.flatMap(({ observed }) => observed.match(/\bE[A-Z]{3,}\b/g) ?? []);
    const errors = [...new Set([...constants, ...seen])].filter((name) => /^E[A-Z]+$/.test(name));
    return define(
      'const char *error_name(int error)',
      ...naming('error', errors, 'error ? strerror(error) : "0"'),
    );
  },
  result_name: () =>
    define(
      'const char *result_name(int result)',
      ...naming(
        'result',
        ['thrd_success', 'thrd_busy', 'thrd_timedout', 'thrd_nomem'],
        'result == thrd_error ? "thrd_error" : "no thrd_ value"',
      ),
    ),
  expect: (context) =>
    expecting(context, context.spellsOut || [...context.families].join() === 'error' ? 'error' : 'value'),
  expect_thrd: (context) => expecting(context, 'thrd'),
  expect_value: (context) => expecting(context, 'value'),
  expect_pointer: (context) => expecting(context, 'pointer'),
  report,
  timed_out: (context) =>
    define(
      'void timed_out(int sig)',
      '(void)sig;',
      ...lastWords(context, timeoutWords(context), context.failure),
    ),
  crashed: (context) =>
    define(
      'void crashed(int sig)',
      ...lastWords(context, '"expected no signal, got %s\\n", strsignal(sig)', context.failure),
    ),
  map_shared: () =>
    define(
      'void *map_shared(size_t size)',
      'void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);',
      `if (memory == MAP_FAILED) _exit(${SKIPPED});`,
      'return memory;',
    ),
  need_realtime: () =>
    define(
      'void need_realtime(void)',
      'struct sched_param usual = {.sched_priority = 0}, high = {.sched_priority = 50};',
      'if (pthread_setschedparam(pthread_self(), SCHED_FIFO, &high) == EPERM)',
      '    skip("no privilege for real-time scheduling");',
      'pthread_setschedparam(pthread_self(), SCHED_OTHER, &usual);',
    ),
  nap: () => [
    '/* A sleep that is no cancellation point. */',
    ...define('void nap(void)', ...uncancelable('usleep(1000);')),
  ],
  next_random: () =>
    define(
      'unsigned next_random(void)',
      'static _Thread_local unsigned seed;',
      'if (seed == 0) seed = (unsigned)(uintptr_t)&seed;',
      'return (unsigned)rand_r(&seed);',
    ),
  dawdle: (context) => [
    '/* A short delay of random length, so that the threads meet in many ways. */',
    ...define(
      'void dawdle(void)',
      'for (volatile unsigned spins = next_random() % 64; spins > 0; spins--) {}',
      `if (next_random() % 64 == 0) ${context.pause('').replace('1000', '1')}`,
    ),
  ],
  set_at_exit: () => [
    'static void set_flag(void *flag) { *(atomic_int *)flag = 1; }',
    '',
    '/* Sets the flag when the calling thread ends. */',
    ...define(
      'void set_at_exit(atomic_int *flag)',
      'pthread_key_t key;',
      'if (pthread_key_create(&key, set_flag) == 0) pthread_setspecific(key, flag);',
    ),
  ],
  note_run: noting,
  will_fork: () => [
    '/* A child handler runs before fork() has returned to say that this is the child. */',
    ...define('void will_fork(const char *child)', 'next_child = child;', 'forked_from = getpid();'),
  ],
  expect_runs: (context) =>
    define(
      'void expect_runs(const char *seen, const char *expected)',
      ...comparing(
        context,
        ['strcmp(seen, expected)', '0'],
        '"routines run: expected [%s], got [%s]\\n", expected, seen',
      ),
    ),
};

/** What the helpers and the frame declare besides, and a scenario therefore cannot. */
export const OWN_NAMES = new Set([
  ...Object.keys(HELPERS).filter((name) => name !== 'dawdle'),
  ...['turn', 'verdict', 'undefined_use', 'watched', 'awaited', 'test', 'stop', 'stopped', 'set_flag'],
  ...['this_thread', 'run_list', 'run_places', 'next_child', 'forked_from'],
  ...['', 2, 3, 4, 5, 6, 7, 8].map((number) => `sem_name${number}`),
]);
