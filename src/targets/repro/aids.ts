// The harness's aids, as a program with no harness has them.
import { describeMatch, describeOperand, describeVariable } from '../../scenario/describe.js';
import { functionNamed } from '../../scenario/functions/index.js';
import { type CallOperation, LONGEST_TIMEOUT_MS, type Match, type Scenario } from '../../scenario/types.js';
import { allCalls } from '../../scenario/walk.js';
import { cSource } from '../c/sources.js';
import { type Context, increment } from './context.js';

const RESPELLINGS: [RegExp, string][] = [
  // What only a system with neither glibc nor musl lacks.
  [/^#ifdef SPEC_LACKS_\w+\n(?:.*\n)*?#else\n((?:.*\n)*?)#endif\n/gm, '$1'],
  [/^#ifdef SPEC_LACKS_\w+\n(?:(?!#).*\n)*#elif/gm, '#if'],
  [/^#if defined\(CPU_SET\)\n((?:(?!#).*\n)*)#endif\n/gm, '$1'],
  [
    /(?:\/\*.*\*\/\s+)?if \((clock_gettime\([^()]*\)) != 0.*\)\s+spec_skip\("the system cannot read a clock.*/g,
    '$1;',
  ],
  // What only an emulator gets wrong.
  [/^\/\* An emulator shows.*\n(?:.*\n)*?\}\n\n|^.*\bis_checked\b.*\n/gm, ''],
  // As a shell reports it.
  [/SPEC_EXITED \+ (WEXITSTATUS\(\w+\) : )/g, '$1128 + '],
  [/\bSPEC_ON_GLIBC\b/g, '__GLIBC__'],
  [/\bSPEC_ON_MUSL\b/g, '__DEFINED_pthread_t'],
  [/\bPTHREAD_SPEC_/g, 'REPRO_'],
  [/\bspec_random\b/g, 'next_random'],
  [/\bspec_/g, ''],
  [/ Each aid that needs it repeats this definition\./, ''],
];

const sourceOf = (name: string): string => cSource('aids', `${name}.c`);

/** Such an aid acts only on the reference. */
export const doesNothing = (name: string): boolean => /\) \{( \(void\)\w+; )?\}\n$/.test(sourceOf(name));

/** Without the statements that prepare a variable which nothing else uses. */
function withoutIdleVariables(source: string): string {
  const DECLARATION = /^ {4}(?:static |struct )?\w+ (\w+)(?:\[\d+\])?(?: = .*)?;\n/gm;
  return [...source.matchAll(DECLARATION)].reduceRight((text, [, name]) => {
    const uses = new RegExp(`\\b${name}\\b`);
    const lines = text.split('\n').filter((line) => uses.test(line));
    const isIdle = lines
      .slice(1)
      .every((line) => /^ {4}(pthread_sigmask\(SIG_BLOCK, NULL|if \(socketpair)/.test(line));
    return isIdle ? lines.reduce((rest, line) => rest.replace(`${line}\n`, ''), text) : text;
  }, source);
}

/** Of an aid that calls a function by its name, through a macro, only the calls that the scenario asks for. */
function specialized(source: string, wanted: string[]): string {
  const [definition, macro, body = ''] =
    /^#define (\w+)\(name, \.\.\.\) if \(.*?#name\)\) \{ (.*) return; \}\n/m.exec(source) ?? [];
  if (!definition || !wanted.every((name) => source.includes(`${macro}(${name}, `))) return source;
  const isOnly = wanted.length === 1;
  const expand = (_: string, name: string, args: string): string => {
    if (!wanted.includes(name)) return '';
    const statement = body
      .replace('name(__VA_ARGS__)', `${name}(${args})`)
      .replace(/^if \((.*)\) \{\}$/, '(void)!$1;');
    return isOnly
      ? `    ${statement}\n`
      : `    if (!strcmp(function, "${name}")) {\n        ${statement}\n        return;\n    }\n`;
  };
  const text = source
    .replace(definition, '')
    .replace(new RegExp(`^ +${macro}\\((\\w+), (.*)\\)\\n`, 'gm'), expand)
    .replace(new RegExp(`^#undef ${macro}\\n.*\\n`, 'm'), '')
    .replace(/^#include .*\n/gm, '');
  return withoutIdleVariables(
    isOnly ? text.replace('(const char *function)', '(void)').replace('const char *function, ', '') : text,
  );
}

/** With a macro of the aid's own written out wherever it is used. */
function expanded(source: string): string {
  const [definition, macro, list = '', body = ''] =
    /^#define (\w+)\(([\w, ]+)\) \\\n +\((.*)\)\n/m.exec(source) ?? [];
  if (!definition) return source;
  const parameters = list.split(', ');
  const expand = (_: string, args: string): string =>
    body.replace(/ ?\b\w+\b/g, (word) => {
      const argument = args.split(', ')[parameters.indexOf(word.trim())];
      return argument === undefined
        ? word
        : /^\w/.test(argument)
          ? word.replace(word.trim(), argument)
          : argument;
    });
  return source
    .replace(definition, '')
    .replace(`#undef ${macro}\n`, '')
    .replace(new RegExp(`(?<=\\()${macro}\\(([^()]*)\\)(?=\\))`, 'g'), expand)
    .replace(new RegExp(`${macro}\\(([^()]*)\\)`, 'g'), (call, args) => `(${expand(call, args)})`);
}

const functionsAskedOf = (scenario: Scenario, aid: string): string[] => [
  ...new Set(
    allCalls(scenario).flatMap(({ name, operands: [first] }) =>
      name === aid && first?.is === 'text' ? first.value : [],
    ),
  ),
];

interface Aid {
  text: string;
  headers: string[];
  /** Each an `#include` in its `#ifdef`. */
  conditionalIncludes: string[];
}

export function aidOf(scenario: Scenario, name: string): Aid {
  const plain = RESPELLINGS.reduce(
    (text, [pattern, spelling]) => text.replace(pattern, spelling),
    sourceOf(name),
  );
  const source = expanded(specialized(plain, functionsAskedOf(scenario, name)));
  const INCLUDE = /^(?:#ifdef .*\n#include .*\n#endif|#include <(.*)>)\n/gm;
  const found = [...source.matchAll(INCLUDE)];
  return {
    text: source.replace(INCLUDE, '').trim(),
    headers: found.flatMap(([, header]) => header ?? []),
    conditionalIncludes: found.flatMap(([whole, header]) => (header ? [] : whole.trim())),
  };
}

/** The call of an aid that was cut down to one function, which it then need not be told. */
export const withoutFunctionName = (scenario: Scenario, { name }: CallOperation, call: string): string =>
  functionNamed(name).parameters[0]?.name === 'function' && !aidOf(scenario, name).text.includes('*function')
    ? call.replace(/\("\w+"(, )?/, '(')
    : call;

/** Such as `info.si_code`, for an aid that only reads a member. */
export function memberRead(
  scenario: Scenario,
  { name, operands: [first] }: CallOperation,
): string | undefined {
  if (functionNamed(name).header || first?.is !== 'address') return undefined;
  const [, member] = /\{ return \w+->([\w.]+); \}\n$/.exec(sourceOf(name)) ?? [];
  return member && `${describeOperand(scenario, first)}->${member}`.replace(/^&(\w+)->/, '$1.');
}

const LARGEST_PAGE = 65536;
const TABLE_ENTRY = 128;
const INT_MAX = 2 ** 31 - 1;

/** The statements that set a deadline so many milliseconds ahead, if a few will do. */
function deadlineLines(ms: number, clock: string, target: string, member: string): string[] | undefined {
  const reading = `clock_gettime(${clock}, ${target});`;
  // By the time of the call, the present is past.
  if (ms === 0 || ms === -1) return [reading];
  if (ms % 1000 === 0 && clock === 'CLOCK_REALTIME' && ms > LONGEST_TIMEOUT_MS)
    return [`${member}tv_sec = time(NULL) + ${ms / 1000};`];
  if (ms % 1000 === 0 && ms > 0) return [reading, `${member}tv_sec += ${ms / 1000};`];
  if (!(ms > 0 && ms < 1000)) return undefined;
  const sum = `${member}tv_nsec + ${ms * 1e6}`;
  return [reading, `${member}tv_sec += (${sum}) / 1000000000;`, `${member}tv_nsec = (${sum}) % 1000000000;`];
}

/** Whether the deadlines take fewer lines when written out than with `set_deadline()`. */
function hasFewDeadlines(scenario: Scenario): boolean {
  const extraLines = allCalls(scenario).map(({ name, operands: [, clock, ms] }) => {
    if (name !== 'set_deadline' || !clock) return 0;
    const lines = deadlineLines(
      ms?.is === 'number' ? ms.value : Number.NaN,
      describeOperand(scenario, clock),
      '',
      '',
    );
    return (lines?.length ?? Number.POSITIVE_INFINITY) - 1;
  });
  return extraLines.reduce((sum, lines) => sum + lines) <= 4;
}

/** The statements that a person would write in place of a small aid, if there are any. */
export function inPlace(context: Context, lane: string, call: CallOperation): string[] | undefined {
  const { name, operands } = call;
  const { scenario } = context;
  const { parameters } = functionNamed(name);
  const [target = '', second = '', third = ''] = operands.map((operand, index) =>
    describeOperand(scenario, operand, parameters[index]?.type),
  );
  const pointer = operands[0]?.is === 'address' ? target : `(${parameters[0]?.type})${target}`;
  const variable = `*${pointer}`.replace('*&', '');
  const member = target.startsWith('&')
    ? `${variable}.`
    : `${operands[0]?.is === 'address' ? pointer : `(${pointer})`}->`;
  const kept = (value: string): string[] | undefined =>
    call.into && !call.allowed && call.shown === undefined
      ? [`${describeVariable(scenario, call.into)} = ${value};`]
      : undefined;
  switch (name) {
    case 'add':
      if (second === '1') return [increment(variable)];
      return [/^-\d+$/.test(second) ? `${variable} -= ${second.slice(1)};` : `${variable} += ${second};`];
    case 'wait_for':
      return [`while (${variable} < ${second}) ${context.pause(lane)}`];
    case 'handle_signal': {
      if (
        call.allowed?.length !== 1 ||
        describeMatch(scenario, call.allowed[0] as Match) !== '0' ||
        call.into
      )
        return undefined;
      const flags = third === '0' ? '' : `, .sa_flags = ${third}`;
      return [`sigaction(${target}, &(struct sigaction){.sa_handler = ${second}${flags}}, NULL);`];
    }
    case 'set_nanoseconds':
      return [`${member}tv_nsec = ${second};`];
    case 'set_seconds':
      return Math.abs(Number(second)) <= INT_MAX ? [`${member}tv_sec = ${second};`] : undefined;
    case 'sleep_ms':
      if (Number(target) % 1000 === 0 && target !== '0') return [`sleep(${Number(target) / 1000});`];
      return Number(target) < 1000 ? [`usleep(${Number(target) * 1000});`] : undefined;
    case 'new_stack':
      return Number(target) % LARGEST_PAGE === 0
        ? kept(`aligned_alloc(${LARGEST_PAGE}, ${target})`)
        : undefined;
    case 'new_table':
      return kept(`calloc(${target}, ${TABLE_ENTRY})`);
    case 'entry_of':
      return kept(`(char *)${target} + ${second} * ${TABLE_ENTRY}`);
    case 'map_page':
      return kept('mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)');
    case 'set_deadline':
      return hasFewDeadlines(scenario) ? deadlineLines(Number(third), second, target, member) : undefined;
    default:
      return undefined;
  }
}
