// Commands that a report offers, ready to paste into a shell.
import type { Result } from '../../scenario/result.js';

/** What the user gave `test` that bears on a result. */
export interface Invocation {
  cc?: string;
  run?: string;
  effort?: number;
  content?: string[];
  scenarios?: string[];
  environment?: Record<string, string | undefined>;
}

const LINE_BREAKING = /[\p{Cc}\u2028\u2029]/gu;

const inOctal = (character: string): string =>
  [...Buffer.from(character)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');

/** shell-quote would leave a newline as it is, and write `\!` where a shell keeps the backslash. */
function quote(word: string): string {
  if (/^[\w@%+:,./-]+$/.test(word)) return word;
  if (word.search(LINE_BREAKING) < 0) return `'${word.replaceAll("'", "'\\''")}'`;
  return `$'${word.replace(/['\\]/g, '\\$&').replace(LINE_BREAKING, inOctal)}'`;
}

const flag = (name: string, ...values: (string | number | undefined)[]): string[] =>
  values.flatMap((value) => {
    if (value === undefined) return [];
    return `--${name}${String(value).startsWith('-') ? '=' : ' '}${quote(String(value))}`;
  });

const folders = ({ content = [], scenarios = [] }: Invocation): string[] => [
  ...flag('content', ...content),
  ...flag('scenarios', ...scenarios),
];

export function rerunCommand({ id }: Result, invocation: Invocation): string {
  const { cc, run, effort, environment = {} } = invocation;
  const settings = Object.entries(environment)
    .flatMap(([name, value]) => (/^PTHREAD_SPEC_\w+$/.test(name) && value ? `${name}=${quote(value)}` : []))
    .sort();
  const flags = [...flag('cc', cc), ...flag('run', run), ...flag('effort', effort), ...folders(invocation)];
  return [...settings, 'pthread-spec test', quote(id), ...flags].join(' ');
}

export const reproCommand = ({ id, variant }: Result, invocation: Invocation): string =>
  ['pthread-spec repro', quote(id), ...flag('variant', variant), ...folders(invocation)].join(' ');
