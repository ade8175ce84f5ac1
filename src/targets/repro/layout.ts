// What a C text needs included, and how its lines break.
import { commentLines } from '../c/emit.js';
import { indent } from '../c/emit-operations.js';

export const WIDTH = 110;

/** Without comments and the insides of strings, and as long as the text. */
export const bareCode = (text: string): string =>
  text.replace(/"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)'|\/\*[\s\S]*?\*\//g, (found) =>
    ' '.repeat(found.length),
  );

export const namesIn = (text: string): Set<string> => new Set(bareCode(text).match(/\b[A-Za-z_]\w*/g));

/** On one line, if it has few and plain statements and they fit. */
export function functionText(head: string, body: string[]): string {
  const short = `${head} { ${body.join(' ')} }`.replace('{  }', '{}');
  const isSimple =
    body.length <= 3 &&
    !/\bexpect.*\bexpect/s.test(body.join()) &&
    !/\/\*|^(if|for|while) /m.test(body.join('\n').replace('for (;;)', ''));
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
  'stdio.h': /^(v?[df]?printf|sn?printf|puts|setbuf|FILE|EOF)$/,
  'stdlib.h': /^(abort|exit|qsort|rand_r|malloc|calloc|aligned_alloc)$/,
  'string.h': /^(str(error|signal|cmp|len|cpy|str)|mem(set|cpy|cmp))$/,
  'sys/mman.h': /^mmap$/,
  'sys/resource.h': /^setrlimit$/,
  'sys/select.h': /^p?select$/,
  'sys/socket.h': /^socketpair$/,
  'sys/uio.h': /^iovec$/,
  'sys/wait.h': /^wait(pid|id)$/,
  'threads.h': /^((thrd|mtx|cnd|tss)_|once_flag$|TSS_DTOR_)/,
  'time.h': /^(clock_(gettime|nanosleep)|nanosleep|time|timespec|CLOCK_\w+)$/,
  'unistd.h': /^(alarm|_exit|u?sleep|pause|fork)$/,
  'wchar.h': /^fputwc$/,
};

export function includes(names: string[], declared: string[]): string[] {
  const used = Object.entries(HEADERS).flatMap(([header, pattern]) =>
    names.some((name) => pattern.test(name)) ? header : [],
  );
  const headers = new Set([...used, ...declared]);
  // POSIX has each of these make all of <time.h> visible, and the first all of <sched.h>.
  if (headers.has('pthread.h') || headers.has('threads.h')) headers.delete('time.h');
  if (headers.has('pthread.h')) headers.delete('sched.h');
  return [...headers].sort().map((header) => `#include <${header}>`);
}

/** Breaks after a condition, or else at the shallowest comma or operator that lets the line fit. */
export function fold(line: string, isRest = false): string[] {
  if (line.length <= WIDTH || line.startsWith('#')) return [line];
  const [, indentation, remark] = /^( *)\/\* (.*) \*\/$/.exec(line) ?? [];
  if (remark) return `${indentation}/* ${commentLines(remark).join(`\n${indentation} * `)} */`.split('\n');
  const [, head, statements] = /^(static .*\)) \{ (.*) \}$/.exec(line) ?? [];
  if (statements) return [`${head} {`, ...fold(`    ${statements}`), '}'];
  if (line.startsWith(' * ')) return [line];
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
    if (bare[at + 1] === ' ' && /(,|;|&&|\|\|| [:+<])$/.test(bare.slice(0, at + 1)))
      breaks.push({
        at,
        depth: opened.length + (/[+<]/.test(bare.charAt(at)) ? 1.5 : bare[at] === ';' ? -0.5 : 0),
        column: (opened.at(-1) ?? margin.length + (isRest ? -1 : 3)) + 1,
      });
  }
  const least = Math.min(...breaks.map(({ depth }) => depth));
  const shallowest = breaks.filter(({ depth }) => depth === least);
  // A last argument of a few characters does not get a line to itself.
  const chosen =
    shallowest.findLast(
      ({ at, column }) => line.length - at > 12 && column + line.length - at - 2 <= WIDTH,
    ) ?? shallowest.at(-1);
  if (!chosen) return [line];
  const rest = `${' '.repeat(chosen.column)}${line.slice(chosen.at + 2)}`;
  return [line.slice(0, chosen.at + 1), ...(rest.length < line.length ? fold(rest, true) : [rest])];
}
