// What a library printed as it brought the process down, in a form that is the same in every run.
import type { Result } from '../../scenario/result.js';

const LONGEST_MESSAGE = 300;
const FROM_EMULATOR = /^(qemu|wine|[\da-f]{4}:(err|fixme|warn))\b/;

const PARTICULARS: [RegExp, string][] = [
  [/^worker sent an error! \S+ /, ''],
  // The program's name, with any process ID after it.
  [/(?:^|(?<=[\s`']))\S+\.exe(?:\[\d+\])?:? ?/g, ''],
  // Two ways to name a place in the source: `FILE:LINE: ` and `, file FILE, line LINE`.
  [/(?<!\S)\S+\.(?:[chS]|cc|cpp):\d+:? ?/g, ''],
  [/,? file:? \S+, line:? \d+/gi, ''],
  [/(?<![^\s'"`(])\.{0,2}\/[\w.+/-]+/g, '…'],
  [/\b0x[\da-f]+\b/gi, '…'],
  [/\b(pid|tid|thread|process)([ =]+)\d+/gi, '$1$2…'],
];

const died = ({ observed, trace = [] }: Result): boolean =>
  /\bSIG(ABRT|ILL|TRAP|SEGV|BUS)\b/.test([observed, ...trace.map(({ outcome }) => outcome)].join(' '));

export function lastWords(result: Result, stderr: string): string | undefined {
  const lines = stderr.split(/\r?\n/).filter((line) => line.trim() && !FROM_EMULATOR.test(line));
  // Variants share the stream. A failure is of the last that ran, and any other result is of the first.
  const line = result.status === 'fail' || result.status === 'error' ? lines.at(-1) : lines[0];
  if (!line || !died(result)) return undefined;
  const message = PARTICULARS.reduce((text, [particular, rest]) => text.replace(particular, rest), line);
  return message.replace(/\s+/g, ' ').trim().slice(0, LONGEST_MESSAGE) || undefined;
}
