// The small functions that a program may need. It gets only those that it calls.
import { cString } from '../../scenario/describe.js';
import { type Context, SKIPPED, WATCH_SECONDS } from './context.js';
import { hasChildren, mayBeCanceled, semaphoreName, uniqueNames } from './facts.js';
import { functionText } from './layout.js';

/** The sorts of outcome, by how they are printed. */
export type Family = 'error' | 'thrd' | 'value' | 'pointer';

interface Printing {
  /** Compares a value with the one expected. */
  helper: string;
  /** As it stands before a name. */
  type: string;
  format: string;
  word(value: string): string;
}

const asLong = (value: string): string =>
  value.startsWith('(long)')
    ? value
    : /^[\w*.]+(\(.*\))?$/.test(value)
      ? `(long)${value}`
      : `(long)(${value})`;

export function printingOf({ spellsOut }: Context, family: Family): Printing {
  const helper = spellsOut && family !== 'error' ? `expect_${family}` : 'expect';
  const named = (namer: string): Printing => ({
    helper,
    type: 'int ',
    format: '%s',
    word: (value) => `${namer}(${value})`,
  });
  if (family === 'error') return named(spellsOut ? 'error_name' : 'strerror');
  if (family === 'pointer') return { helper, type: 'void *', format: '%p', word: (value) => value };
  return family === 'thrd' && spellsOut
    ? named('result_name')
    : { helper, type: 'long ', format: '%ld', word: asLong };
}

const define = (head: string, ...lines: string[]): string[] => [functionText(`static ${head}`, lines)];

/** Prints from a thread that will not go on, so a request to cancel it need only be held off. */
function lastWords(context: Context, args: string, status: string | number): string[] {
  const holdOff = mayBeCanceled(context.scenario, '')
    ? ['pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, NULL);']
    : [];
  return [...holdOff, context.printPlainly(args), context.quit(status)];
}

/** The body of a function that compares. */
function comparing(context: Context, [isRight, isWrong]: [string, string], args: string): string[] {
  if (context.quiet) return [`if (${isRight}) return;`, ...lastWords(context, args, context.failure)];
  return [context.print('', args), `if (${isWrong}) ${context.quit(context.failure)}`];
}

function expecting(context: Context, family: Family): string[] {
  const { helper, type, format, word } = printingOf(context, family);
  const [expected, seen] = ['expected', 'seen'].map((name) => (format === '%s' ? word(name) : name));
  const args = `"%s: expected ${format}, got ${format}\\n", what, ${expected}, ${seen}`;
  return define(
    `void ${helper}(const char *what, ${type}seen, ${type}expected)`,
    ...comparing(context, ['seen == expected', 'seen != expected'], args),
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
  const blocks = context.mustBlock ? 'blocks, as expected' : `no return in ${WATCH_SECONDS} s`;
  const ends = [...context.watchedEnds]
    .map(([flag, lane]) => `${flag} ? ${cString(`${lane} ended`)} : `)
    .join('');
  const args = `${cString(`${what}: %s`).slice(0, -1)}\\n", ${ends}sig == SIGALRM ? "${blocks}" : strsignal(sig)`;
  return define('void report(int sig)', ...lastWords(context, args, 0));
}

const MOST_RUNS = 32;

function noting({ logsThreads, scenario }: Context): string[] {
  const mayBeChild = logsThreads && hasChildren(scenario);
  return [
    ...(logsThreads ? ['static _Thread_local const char *this_thread = "main";'] : []),
    ...(mayBeChild
      ? ['static _Thread_local const char *next_child;', 'static _Thread_local pid_t forked_from;']
      : []),
    `static struct run { const char *routine${logsThreads ? ', *thread' : ''}; } run_log[${MOST_RUNS}];`,
    'static atomic_int run_count;',
    '',
    ...define(
      'void note_run(const char *routine)',
      'int i = run_count++;',
      ...(mayBeChild ? ['if (forked_from && forked_from != getpid()) this_thread = next_child;'] : []),
      `if (i < ${MOST_RUNS}) run_log[i] = (struct run){routine${logsThreads ? ', this_thread' : ''}};`,
    ),
  ];
}

/** Each comes after those that it calls. */
export const HELPERS: Record<string, (context: Context) => string[]> = {
  finish: ({ scenario }) =>
    define(
      '_Noreturn void finish(int status)',
      ...(hasChildren(scenario)
        ? ['*verdict = status; /* main() sees this, and ends the other processes */']
        : uniqueNames(scenario).map((index) => `sem_unlink(${semaphoreName(index)});`)),
      '_exit(status);',
    ),
  say: (context) => [
    '/* printf() may be a cancellation point. */',
    ...define(
      'void say(const char *format, ...)',
      'va_list args;',
      ...uncancelable(
        'va_start(args, format);',
        context.usesStdout ? 'vfprintf(stderr, format, args);' : 'vprintf(format, args);',
        'va_end(args);',
      ),
    ),
  ],
  skip: (context) =>
    define('_Noreturn void skip(const char *why)', ...lastWords(context, '"%s\\n", why', SKIPPED)),
  fail: (context) =>
    define('_Noreturn void fail(const char *what)', ...lastWords(context, '"%s\\n", what', context.failure)),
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
      ...lastWords(context, '"expected every call to return, but one still blocks\\n"', context.failure),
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
  sort_runs: () => [
    ...define(
      'int by_routine(const void *a, const void *b)',
      'return strcmp(((const struct run *)a)->routine, ((const struct run *)b)->routine);',
    ),
    '',
    ...define(
      'void sort_runs(void)',
      `qsort(run_log, run_count < ${MOST_RUNS} ? run_count : ${MOST_RUNS}, sizeof *run_log, by_routine);`,
    ),
  ],
  expect_runs: (context) =>
    define(
      `void expect_runs(const char *expected${context.logsThreads ? ', int with_threads' : ''})`,
      'char seen[4096] = "", *end = seen;',
      `for (int i = 0; i < run_count && i < ${MOST_RUNS}; i++) {`,
      '    end += sprintf(end, "%s%s", i > 0 ? ", " : "", run_log[i].routine);',
      ...(context.logsThreads
        ? ['    if (with_threads) end += sprintf(end, " in %s", run_log[i].thread);']
        : []),
      '}',
      ...comparing(
        context,
        ['strcmp(seen, expected) == 0', 'strcmp(seen, expected) != 0'],
        '"routines run: expected [%s], got [%s]\\n", expected, seen',
      ),
    ),
};

/** What the helpers and the frame declare besides, and a scenario therefore cannot. */
export const OWN_NAMES = new Set([
  ...Object.keys(HELPERS).filter((name) => name !== 'dawdle'),
  ...'turn verdict undefined_use test stop stopped set_flag this_thread run_log run_count next_child forked_from by_routine'.split(
    ' ',
  ),
  ...['', 2, 3, 4, 5, 6, 7, 8].map((number) => `sem_name${number}`),
]);
