// What a C text needs included, and how its lines break.
import { indent } from '../c/emit-operations.js';

const WIDTH = 100;

/** Without comments and the insides of strings, and as long as the text. */
export const bareCode = (text: string): string =>
  text.replace(/"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)'|\/\*[\s\S]*?\*\//g, (found) =>
    ' '.repeat(found.length),
  );

export const namesIn = (text: string): Set<string> => new Set(bareCode(text).match(/\b[A-Za-z_]\w*/g));

/** On one line, if it has a statement or two and they fit. */
export function functionText(head: string, body: string[]): string {
  const short = `${head} { ${body.join(' ')} }`.replace('{  }', '{}');
  const isSimple =
    body.length <= 2 && !/\/\*|^(if|for|while) /m.test(body.join('\n').replace('for (;;)', ''));
  return isSimple && short.length <= WIDTH ? short : [`${head} {`, ...indent(body), '}'].join('\n');
}

/** With a blank line between any two, but for definitions of one line. */
export const joinDefinitions = (texts: string[]): string =>
  texts
    .filter(Boolean)
    .map(
      (text, index, all) =>
        (index === 0 ? '' : `${all[index - 1]}${text}`.includes('\n') ? '\n\n' : '\n') + text,
    )
    .join('');

const HEADERS: Record<string, RegExp> = {
  'errno.h': /^(errno|E(?!OF$|XIT_|T_|XEC_)[A-Z]{3,})$/,
  'fcntl.h': /^(O_[A-Z]+|fcntl|creat)$/,
  'limits.h':
    /^((U?INT|U?LONG|LLONG|NAME|PATH|SEM_\w+|PTHREAD_\w+|_POSIX_\w+)_(MIN|MAX|ITERATIONS)|CHAR_BIT)$/,
  'poll.h': /^(poll|pollfd)$/,
  'pthread.h': /^(pthread|PTHREAD)_/,
  'sched.h': /^(sched_(?!param|priority)|cpu_set_t$|CPU_)/,
  'semaphore.h': /^(sem_(?!name)|SEM_FAILED$)/,
  'signal.h':
    /^(SIG[A-Z_]|SA_|SI_|sig(set_t|info_t|action|altstack|val|_atomic_t)$|(signal|kill|raise|pthread_kill|pthread_sigmask)$)/,
  'stdarg.h': /^va_list$/,
  'stdatomic.h': /^atomic_/,
  'stdint.h': /^(u?int(ptr|max|\d+)_t|SIZE_MAX)$/,
  'stdio.h': /^(v?f?printf|sn?printf|puts|setbuf|FILE|EOF)$/,
  'stdlib.h': /^(abort|exit|qsort|rand_r|malloc|calloc)$/,
  'string.h': /^(str(error|signal|cmp|len|cpy)|mem(set|cpy|cmp))$/,
  'sys/mman.h': /^mmap$/,
  'sys/resource.h': /^setrlimit$/,
  'sys/select.h': /^p?select$/,
  'sys/uio.h': /^iovec$/,
  'sys/wait.h': /^wait(pid|id)$/,
  'threads.h': /^((thrd|mtx|cnd|tss)_|once_flag$|TSS_DTOR_)/,
  'time.h': /^(clock_(gettime|nanosleep)|nanosleep|time|timespec|CLOCK_\w+)$/,
  'unistd.h': /^(alarm|_exit|usleep|pause|fork)$/,
  'wchar.h': /^fputwc$/,
};

/** An aid that was cut down may no longer need these. */
const BY_USE_ALONE = ['fcntl.h', 'poll.h', 'string.h', 'sys/select.h', 'sys/uio.h', 'wchar.h'];

export function includes(names: Set<string>, declared: string[], ofCutAids: string[]): string[] {
  const used = Object.entries(HEADERS).flatMap(([header, pattern]) =>
    [...names].some((name) => pattern.test(name)) ? header : [],
  );
  const headers = new Set([
    ...used,
    ...declared,
    ...ofCutAids.filter((header) => !BY_USE_ALONE.includes(header)),
  ]);
  // POSIX has each of these make all of <time.h> visible, and the first all of <sched.h>.
  if (headers.has('pthread.h') || headers.has('threads.h')) headers.delete('time.h');
  if (headers.has('pthread.h')) headers.delete('sched.h');
  return [...headers].sort().map((header) => `#include <${header}>`);
}

/** Breaks after a condition, or else at the shallowest comma or operator that lets the line fit. */
export function fold(line: string): string[] {
  if (line.length <= WIDTH || /^\s*(#|\/?\*[ \n])/.test(line)) return [line];
  const bare = bareCode(line);
  const margin = /^ */.exec(line)?.[0] ?? '';
  const opened: number[] = [];
  const breaks: { at: number; depth: number; column: number }[] = [];
  const isGuarded = /^ *(else )?(if|for|while) \(/.test(line) && !line.endsWith('{');
  for (let at = 0; at < WIDTH; at++) {
    if ('({'.includes(bare.charAt(at))) opened.push(at);
    if (')}'.includes(bare.charAt(at))) opened.pop();
    if (isGuarded && bare[at] === ')' && opened.length === 0 && at + 1 < line.length)
      return [line.slice(0, at + 1), ...fold(`${margin}    ${line.slice(at + 2)}`)];
    if (bare[at + 1] === ' ' && /(,|&&|\|\|| :)$/.test(bare.slice(0, at + 1)))
      breaks.push({ at, depth: opened.length, column: (opened.at(-1) ?? margin.length + 3) + 1 });
  }
  const least = Math.min(...breaks.map(({ depth }) => depth));
  const chosen = breaks.findLast(({ depth }) => depth === least);
  if (!chosen) return [line];
  const rest = `${' '.repeat(chosen.column)}${line.slice(chosen.at + 2)}`;
  return [line.slice(0, chosen.at + 1), ...(rest.length < line.length ? fold(rest) : [rest])];
}
