// How a program begins, and how it makes sure that it ends.
import type { Scenario } from '../../scenario/types.js';
import { allOperations } from '../../scenario/walk.js';
import { indent } from '../c/emit-operations.js';
import { type Context, SKIPPED } from './context.js';
import {
  hasChildren,
  mainEnds,
  needsParent,
  processEnd,
  semaphoreName,
  uniqueNames,
  unlinksItself,
  usesConstant,
} from './facts.js';

/** Generous, since it only ever ends a run that has failed. */
function watchdogSeconds(scenario: Scenario): number {
  const loops = allOperations(scenario).some(
    (one) => 'times' in one && (one.do === 'race' || one.times >= 100),
  );
  return loops ? 120 : scenario.directions.length > 40 ? 30 : 10;
}

/** Sets the watchdog, for the first time or after a call that was allowed to block. */
export function watchdog({ scenario, recorded, failure }: Context, isFirst: boolean): string[] {
  if (needsParent(scenario)) return isFirst ? [] : ['alarm(0);'];
  const explains =
    failure.startsWith('FAILED') ||
    unlinksItself(scenario) ||
    recorded.some(({ status, observed }) => status === 'fail' && /^(blocks|hangs)/.test(observed));
  const handler = explains ? ['signal(SIGALRM, timed_out);'] : isFirst ? [] : ['signal(SIGALRM, SIG_DFL);'];
  return [...handler, `alarm(${watchdogSeconds(scenario)});`];
}

export const unbuffered = (context: Context): string[] =>
  context.usesStdout ? [] : ['setbuf(stdout, NULL);'];

export const preconditions = ({ root, realtime }: Scenario): string[] => [
  ...(root ? ['if (geteuid() != 0) skip("not root");'] : []),
  ...(realtime ? ['need_realtime();'] : []),
];

export const nameSemaphores = (scenario: Scenario): string[] =>
  uniqueNames(scenario).map(
    (index) =>
      `sprintf(${semaphoreName(index)}, "/repro-%d${index > 0 ? `-${index + 1}` : ''}", (int)getpid());`,
  );

function judgeEnd(context: Context): string[] {
  const end = processEnd(context.scenario);
  const hasFailed =
    context.failure.includes('undefined_use') && !hasChildren(context.scenario) ? '1' : context.failure;
  const stopped = `if (stopped) printf("%s\\n", stopped == SIGALRM ? "timed out: a call still blocks" : "interrupted");`;
  if (!end) {
    return [
      stopped,
      'else if (WIFSIGNALED(status)) printf("killed: %s\\n", strsignal(WTERMSIG(status)));',
      ...(hasChildren(context.scenario)
        ? [
            'else printf("exit %d before the end of the test\\n", WEXITSTATUS(status));',
            `return ${hasFailed};`,
          ]
        : [`return !stopped && WIFEXITED(status) ? WEXITSTATUS(status) : ${hasFailed};`]),
    ];
  }
  const isRight = end.startsWith('SIG')
    ? `WIFSIGNALED(status) && WTERMSIG(status) == ${end}`
    : `WIFEXITED(status) && WEXITSTATUS(status) == ${end.slice('exit '.length)}`;
  return [
    stopped,
    `else if (WIFSIGNALED(status)) printf("expected ${end}, got %s\\n", strsignal(WTERMSIG(status)));`,
    `else printf("expected ${end}, got exit %d\\n", WEXITSTATUS(status));`,
    `if (!stopped && ${isRight}) return 0;`,
    `return WIFEXITED(status) && WEXITSTATUS(status) == ${SKIPPED} ? ${SKIPPED} : 1;`,
  ];
}

/** A `main` that runs `test()` in a child, and outlives it. */
export function parent(context: Context, mappings: string[]): string[] {
  const { scenario } = context;
  const names = uniqueNames(scenario).map(semaphoreName);
  const hasVerdict = hasChildren(scenario);
  const runsAnew = mainEnds(scenario) && !hasVerdict && names.length === 0;
  const dumpsCore =
    /SIG(ABRT|SEGV|QUIT|BUS|ILL|FPE)/.test(processEnd(scenario) ?? '') ||
    usesConstant(scenario, /^SIG(ABRT|SEGV)$/);
  const body = [
    'int status = 0;',
    ...unbuffered(context),
    ...(runsAnew ? ['if (argc > 1) return test();'] : []),
    ...mappings,
    ...(hasVerdict ? ['*verdict = -1;'] : []),
    ...nameSemaphores(scenario),
    ...(dumpsCore ? ['setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});'] : []),
    'pid_t pid = fork();',
    `if (pid < 0) return ${SKIPPED};`,
    'if (pid == 0) {',
    '    setpgid(0, 0);',
    ...indent(
      runsAnew
        ? [
            '/* A new image, so that the test has a true initial thread. */',
            'execlp(argv[0], argv[0], "test", (char *)NULL);',
            `_exit(${SKIPPED});`,
          ]
        : ['return test();'],
    ),
    '}',
    ...['SIGALRM', 'SIGINT', 'SIGTERM'].map((signal) => `signal(${signal}, stop);`),
    `alarm(${watchdogSeconds(scenario)});`,
    `while (!stopped && ${hasVerdict ? '*verdict < 0 && ' : ''}waitpid(pid, &status, WNOHANG) == 0) usleep(1000);`,
    'kill(-pid, SIGKILL);',
    'wait(NULL);',
    ...names.map((name) => `sem_unlink(${name});`),
    ...(hasVerdict ? ['if (*verdict >= 0) return *verdict;'] : []),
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
  ];
}
