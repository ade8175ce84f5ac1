// How a program begins, and how it makes sure that it ends: by alarm(), or under a parent where that would not do.
import { cString, describeMatch } from '../../scenario/describe.js';
import type { Operation, Scenario } from '../../scenario/types.js';
import { allOperations } from '../../scenario/walk.js';
import { indent } from '../c/emit-operations.js';
import { type Context, SKIPPED, WATCH_SECONDS } from './context.js';
import {
  callsIn,
  hasChildren,
  mainEnds,
  mayNotReturn,
  mayWait,
  processEnd,
  semaphoreName,
  uniqueNames,
  usesConstant,
} from './facts.js';

const CRASHES = ['SIGABRT', 'SIGSEGV'];

/** Generous, since it only ever ends a run that has failed. */
export function watchdogSeconds(scenario: Scenario): number {
  const loops = allOperations(scenario).some(
    (one) => 'times' in one && (one.do === 'race' || one.times >= 1000),
  );
  // A busy machine stretches each moment for which a call is seen to block.
  const moments = scenario.directions.filter(
    (one) => one.do === 'count' || (one.do !== 'start' && one.allowed?.join() === 'blocks'),
  );
  return loops ? 120 : moments.length > 10 ? 60 : moments.length > 1 ? 30 : 10;
}

function watchdog(context: Context, otherwise: string[]): string[] {
  const isHandled =
    context.namesHang || context.failure === 'FAILED' || uniqueNames(context.scenario).length > 0;
  return [
    ...(isHandled ? ['signal(SIGALRM, timed_out);'] : otherwise),
    `alarm(${watchdogSeconds(context.scenario)});`,
  ];
}

/** Starting a thread waits for the scheduler, which on a busy machine makes a long loop outlast any one limit. */
export function renewWatchdog(context: Context, times: number, body: Operation[]): string[] {
  const isSlow = times >= 1000 && callsIn(body).some(({ name }) => /^(pthread|thrd)_create$/.test(name));
  const hasWatchdog = !context.hasParent && !mayNotReturn(context.scenario);
  return isSlow && hasWatchdog ? [`alarm(${watchdogSeconds(context.scenario)});`] : [];
}

const textVariable = (context: Context, name: string, remark: string): string =>
  context.variable(name, remark, { type: 'const char *volatile', shared: context.hasParent || undefined });

const watchedCall = (context: Context): string =>
  textVariable(context, 'watched', 'The call that need not return.');
const awaitedCall = (context: Context): string =>
  textVariable(context, 'awaited', 'The last call that had to return.');

/** So that a hang is told by its call. */
export function noteAwaited(context: Context, call: string, operations: Operation[]): string[] {
  const waits = callsIn(operations).filter(mayWait);
  if (!context.namesHang || waits.length === 0) return [];
  const outcomes =
    waits.length === 1
      ? waits[0]?.allowed?.map((match) => describeMatch(context.scenario, match))
      : undefined;
  return [
    `${awaitedCall(context)} = ${cString(`${call}: expected ${outcomes?.join(' or ') ?? 'a return'}`)};`,
  ];
}

/** The arguments of printf() for a run that the watchdog ends. */
export function timeoutWords(context: Context): string {
  if (!context.remarks.has('awaited')) return '"timed out\\n"';
  return `"%s, got no return\\n", ${awaitedCall(context)} ? ${awaitedCall(context)} : "expected every call to return"`;
}

/** From here on, a call that does not return is an outcome to print, and no failure. */
export function watch(context: Context, call: string, mayCrash: boolean): string[] {
  context.watched.add(call);
  context.mayCrash ||= mayCrash;
  const seen = context.recorded.flatMap(({ observed }) => observed.match(/\bSIG(ILL|BUS|FPE|TRAP)\b/g) ?? []);
  const handlers = [...new Set(mayCrash ? [...CRASHES, ...seen] : [])].map(
    (signal) => `signal(${signal}, report);`,
  );
  if (!context.hasParent) return [...handlers, 'signal(SIGALRM, report);', `alarm(${WATCH_SECONDS});`];
  // The parent does not see a grandchild crash.
  return [...(hasChildren(context.scenario) ? handlers : []), `${watchedCall(context)} = ${cString(call)};`];
}

export const endWatch = (context: Context): string[] =>
  context.hasParent ? [`${watchedCall(context)} = NULL;`] : watchdog(context, ['signal(SIGALRM, SIG_DFL);']);

/** The words for a watched call that has not returned, as C. */
export function stillWaiting(context: Context): string {
  const ends = [...context.watchedEnds].map(([flag, lane]) => `${flag} ? ${cString(`${lane} ended`)} : `);
  return `${ends.join('')}"${context.mustBlock ? 'blocks, as expected' : `no return in ${WATCH_SECONDS} s`}"`;
}

/** The first statements of `main`. */
function setUp(context: Context, mappings: string[]): string[] {
  const names = uniqueNames(context.scenario).map(
    (index) =>
      `sprintf(${semaphoreName(index)}, "/repro-%d${index > 0 ? `-${index + 1}` : ''}", (int)getpid());`,
  );
  return [...(context.printer === 'printf(' ? ['setbuf(stdout, NULL);'] : []), ...mappings, ...names];
}

/** What stands before the steps of the initial thread. */
export function opening(context: Context, steps: string[], mappings: string[]): string[] {
  const { root, realtime, lanes } = context.scenario;
  const needs = [
    ...(root ? ['if (geteuid() != 0) skip("not root");'] : []),
    ...(realtime ? ['need_realtime();'] : []),
  ];
  if (context.hasParent) return needs;
  const watched = steps.indexOf(`alarm(${WATCH_SECONDS});`);
  const waitsBefore = /lock|wait|join|once|create|pause|sleep|^(for|while)/m.test(
    steps
      .slice(0, watched)
      .join('\n')
      .replace(/"[^"]*"|\w+_(init|destroy)\(.*/g, ''),
  );
  const isTimedInTime = lanes.length === 1 && watched >= 0 && !waitsBefore;
  const crashes = context.recorded.flatMap(({ status, observed }) =>
    status === 'fail' && /^SIG[A-Z]+$/.test(observed) ? `signal(${observed}, crashed);` : [],
  );
  return [
    ...setUp(context, mappings),
    ...new Set(crashes),
    ...(isTimedInTime ? [] : watchdog(context, [])),
    ...needs,
  ];
}

/** Declares what the parent reads, before the steps are written. */
export function shareWithParent(context: Context): void {
  if (context.hasVerdict) context.variable('verdict', '', { shared: true });
}

function judgeEnd(context: Context): string[] {
  const end = processEnd(context.scenario);
  const expected = end ? `expected ${end}, got ` : '';
  const told = [
    `if (stopped == SIGALRM) ${context.printPlainly(timeoutWords(context))}`,
    `if (stopped) return ${context.failure};`,
    `if (WIFSIGNALED(status)) printf("${expected}%s\\n", strsignal(WTERMSIG(status)));`,
  ];
  if (!end && !context.hasVerdict)
    return [...told, `return WIFEXITED(status) ? WEXITSTATUS(status) : ${context.failure};`];
  told.push(`else printf("${expected}exit %d\\n", WEXITSTATUS(status));`);
  if (!end) return [...told, `return ${context.failure};`];
  const [how, which] = end.startsWith('SIG') ? ['WIFSIGNALED', 'WTERMSIG'] : ['WIFEXITED', 'WEXITSTATUS'];
  const maySkip = !context.hasVerdict && context.maySkip;
  return [
    ...told,
    ...(maySkip ? [`if (WIFEXITED(status) && WEXITSTATUS(status) == ${SKIPPED}) return ${SKIPPED};`] : []),
    `return !${how}(status) || ${which}(status) != ${end.replace('exit ', '')};`,
  ];
}

function judgeWatched(context: Context): string[] {
  const watched = watchedCall(context);
  const told = (condition: string, format: string, args: string): string[] => [
    `if (${condition}) {`,
    ...indent([`printf("%s: ${format}\\n", ${watched}, ${args});`, 'return 0;']),
    '}',
  ];
  return [
    ...told(
      `${watched} && (naps == ${WATCH_SECONDS * 1000} || stopped == SIGALRM)`,
      '%s',
      stillWaiting(context),
    ),
    ...(context.mayCrash
      ? told(
          `${watched} && !stopped`,
          '%s %d',
          'WIFEXITED(status) ? "exit" : "signal", WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status)',
        )
      : []),
  ];
}

/** A `main` that runs `test()` in a child, and outlives it. */
export function parent(context: Context, mappings: string[]): string {
  const { scenario, hasVerdict } = context;
  const names = uniqueNames(scenario).map(semaphoreName);
  // Before 1.2.5, musl hangs once the first thread of a forked child has exited.
  const runsAnew = mainEnds(scenario) && mappings.length === 0 && names.length === 0;
  const watches = context.watched.size > 0;
  const dumpsCore =
    context.mayCrash ||
    /SIG(ABRT|SEGV|QUIT|BUS|ILL|FPE)/.test(processEnd(scenario) ?? '') ||
    usesConstant(scenario, /^SIG(ABRT|SEGV)$/);
  const goesOn = [
    '!stopped',
    ...(hasVerdict ? ['*verdict < 0'] : []),
    ...(watches ? [`naps < ${WATCH_SECONDS * 1000}`] : []),
    '!waitpid(pid, &status, WNOHANG)',
  ].join(' && ');
  const body = [
    `int status = 0${watches ? ', naps = 0' : ''};`,
    ...setUp(context, mappings),
    ...(runsAnew ? ['if (argc > 1) return test();'] : []),
    ...(hasVerdict ? ['*verdict = -1;'] : []),
    ...(dumpsCore ? ['setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});'] : []),
    'pid_t pid = fork();',
    `if (pid < 0) return ${SKIPPED};`,
    'setpgid(pid, pid);',
    ...(runsAnew
      ? [
          '/* A new image, so that the test has a true initial thread. */',
          `if (pid == 0 && execlp(argv[0], argv[0], "test", (char *)NULL) != 0) return ${SKIPPED};`,
        ]
      : ['if (pid == 0) return test();']),
    ...['SIGALRM', 'SIGINT', 'SIGTERM'].map((signal) => `signal(${signal}, stop);`),
    `alarm(${watchdogSeconds(scenario)});`,
    ...(watches
      ? [
          `while (${goesOn}) {`,
          ...indent([`naps = ${watchedCall(context)} ? naps + 1 : 0;`, 'usleep(1000);']),
          '}',
        ]
      : [`while (${goesOn}) usleep(1000);`]),
    'kill(-pid, SIGKILL);',
    'wait(NULL);',
    ...names.map((name) => `sem_unlink(${name});`),
    ...(hasVerdict ? ['if (*verdict >= 0) return *verdict;'] : []),
    ...(watches ? judgeWatched(context) : []),
    ...judgeEnd(context),
  ];
  return [
    'static volatile sig_atomic_t stopped;',
    'static void stop(int sig) { stopped = sig; }',
    '',
    '/* Runs the test in a process group of its own, so that it ends and leaves nothing behind. */',
    `int main(${runsAnew ? 'int argc, char **argv' : 'void'}) {`,
    ...indent(body),
    '}',
  ].join('\n');
}
