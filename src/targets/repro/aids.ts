// The harness's aids, as a program with no harness has them.
import { describeMatch, describeOperand } from '../../scenario/describe.js';
import { functionNamed } from '../../scenario/functions/index.js';
import type { CallOperation, Match, Scenario } from '../../scenario/types.js';
import { allCalls } from '../../scenario/walk.js';
import { cSource } from '../c/sources.js';
import type { Context } from './context.js';

const RESPELLINGS: [RegExp, string][] = [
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

/** Of an aid that calls a function by its name, through a macro, only the calls that the scenario asks for. */
function specialized(source: string, wanted: string[]): string {
  const [definition, macro, body = ''] =
    /^#define (\w+)\(name, \.\.\.\) if \(.*?#name\)\) \{ (.*) return; \}\n/m.exec(source) ?? [];
  if (!definition) return source;
  const isOnly = wanted.length === 1;
  const expand = (_: string, name: string, args: string): string => {
    const statement = body
      .replace('name(__VA_ARGS__)', `${name}(${args})`)
      .replace(/^if \((.*)\) \{\}$/, '(void)!$1;');
    if (!wanted.includes(name)) return '';
    return isOnly
      ? `    ${statement}\n`
      : `    if (!strcmp(function, "${name}")) {\n        ${statement}\n    }\n`;
  };
  let text = source
    .replace(definition, '')
    .replace(new RegExp(`^ +${macro}\\((\\w+), (.*)\\)\\n`, 'gm'), expand)
    .replace(new RegExp(`^#undef ${macro}\\n.*\\n`, 'm'), '');
  if (isOnly)
    text = text.replace(/const char \*function(, )?/, '').replace(/^(static \w+ \w+)\(\)/m, '$1(void)');
  for (const [line, name] of [
    ...text.matchAll(/^ {4}(?:static |struct )?\w+ (\w+)(?:\[\d+\])?(?: = .*)?;\n/gm),
  ].reverse())
    if (text.split(new RegExp(`\\b${name}\\b`)).length === 2) text = text.replace(line, '');
  return text;
}

const functionsAskedOf = (scenario: Scenario, aid: string): string[] => [
  ...new Set(
    allCalls(scenario).flatMap(({ name, operands: [first] }) =>
      name === aid && first?.is === 'text' ? first.value : [],
    ),
  ),
];

export const aidText = (scenario: Scenario, name: string): string =>
  RESPELLINGS.reduce(
    (text, [pattern, spelling]) => text.replace(pattern, spelling),
    specialized(sourceOf(name), functionsAskedOf(scenario, name)),
  );

/** The call of an aid that was cut down to one function, which it then need not be told. */
export const withoutFunctionName = (scenario: Scenario, { name }: CallOperation, call: string): string =>
  functionNamed(name).parameters[0]?.name === 'function' && !aidText(scenario, name).includes('*function')
    ? call.replace(/\("\w+"(, )?/, '(')
    : call;

/** The most calls for which two lines each are shorter than `set_deadline()`. */
const FEW_DEADLINES = 4;
const INT_MAX = 2 ** 31 - 1;

const isWholeSeconds = ({ operands: [, , ms] }: CallOperation): boolean =>
  ms?.is === 'number' && ms.value >= 0 && ms.value % 1000 === 0;

/** The statements that a person would write in place of a small aid, if there are any. */
export function inPlace(context: Context, lane: string, call: CallOperation): string[] | undefined {
  const { name, operands } = call;
  const { scenario } = context;
  const [target = '', second = '', third = ''] = operands.map((operand) =>
    describeOperand(scenario, operand, 'int'),
  );
  const variable = target.startsWith('&') ? target.slice(1) : `*${target}`;
  const member = target.startsWith('&') ? `${variable}.` : `${target}->`;
  switch (name) {
    case 'add':
      if (second === '1' && target.startsWith('&')) return [`${variable}++;`];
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
      return Number(target) < 1000 ? [`usleep(${Number(target) * 1000});`] : undefined;
    case 'set_deadline': {
      const all = allCalls(scenario).filter((call) => call.name === name);
      if (all.length > FEW_DEADLINES || !all.every(isWholeSeconds)) return undefined;
      const seconds = Number(third) / 1000;
      if (second === 'CLOCK_REALTIME' && seconds > 60) return [`${member}tv_sec = time(NULL) + ${seconds};`];
      return [`clock_gettime(${second}, ${target});`, ...(seconds ? [`${member}tv_sec += ${seconds};`] : [])];
    }
    default:
      return undefined;
  }
}
