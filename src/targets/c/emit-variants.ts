// A scenario's variants as one program. Compiling is what makes a test slow, so what they share is written once.
import { FUNCTIONS } from '../../scenario/functions/index.js';
import { indent } from './emit-operations.js';
import { lackMacro } from './missing.js';

/** One statement, which may be a block, and the variants that have it. */
interface Statement {
  text: string;
  variants: Set<number>;
}

export const inVariants = (meant: boolean[]): string =>
  `IN_VARIANTS("${meant.map((is) => (is ? 'x' : '.')).join('')}")`;

function statementsOf(lines: string[]): string[] {
  const statements: string[] = [];
  let depth = 0;
  for (const line of lines) {
    statements.push(depth > 0 ? `${statements.pop()}\n${line}` : line);
    depth += Number(line.endsWith('{')) - Number(line.trim() === '}');
  }
  return statements;
}

/** Keeps the order of both, and shares as many statements as can be shared. */
function weave(merged: Statement[], own: string[], variant: number): Statement[] {
  const width = own.length + 1;
  const shared = new Uint16Array((merged.length + 1) * width);
  const from = (i: number, j: number): number => shared[i * width + j] ?? 0;
  for (let i = merged.length - 1; i >= 0; i--) {
    for (let j = own.length - 1; j >= 0; j--) {
      shared[i * width + j] =
        merged[i]?.text === own[j] ? from(i + 1, j + 1) + 1 : Math.max(from(i + 1, j), from(i, j + 1));
    }
  }
  const woven: Statement[] = [];
  let j = 0;
  const takeOwn = (): number => woven.push({ text: own[j++] ?? '', variants: new Set([variant]) });
  for (const [i, statement] of merged.entries()) {
    while (j < own.length && statement.text !== own[j] && from(i, j + 1) > from(i + 1, j)) takeOwn();
    if (statement.text === own[j]) {
      statement.variants.add(variant);
      j++;
    }
    woven.push(statement);
  }
  while (j < own.length) takeOwn();
  return woven;
}

/** Each distinct body whole, in a branch of its own. */
function branches(bodies: (string[] | undefined)[]): string[] {
  const texts = bodies.map((body) => body?.join('\n'));
  const distinct = [...new Set(texts)].filter((text) => text !== undefined);
  const lines = distinct.flatMap((text, index) => {
    const condition =
      index + 1 < distinct.length ? `if (${inVariants(texts.map((one) => one === text))}) ` : '';
    return [`${index > 0 ? '} else ' : ''}${condition}{`, ...indent(text.split('\n'))];
  });
  return [...lines, '}'];
}

/** One function's body, from its body in each variant that has the function. */
export function mergeBodies(bodies: (string[] | undefined)[]): string[] {
  const merged = bodies.reduce<Statement[]>(
    (sofar, body, variant) => (body ? weave(sofar, statementsOf(body), variant) : sofar),
    [],
  );
  const isCommon = ({ variants }: Statement): boolean => variants.size === bodies.filter(Boolean).length;
  // These macros open and close a block, so they cannot stand in a branch alone.
  const isHalfBlock = ({ text }: Statement): boolean =>
    text.includes('pthread_cleanup_') && !text.includes('\n');
  if (merged.some((one) => isHalfBlock(one) && !isCommon(one))) return branches(bodies);
  return merged.flatMap((statement) => {
    const [margin = ''] = /^ */.exec(statement.text) ?? [];
    const lines = statement.text.split('\n');
    if (isCommon(statement)) return lines;
    const head = `${margin}if (${inVariants(bodies.map((_, variant) => statement.variants.has(variant)))}) {`;
    return lines.length === 1 ? `${head} ${statement.text.trim()} }` : [head, ...indent(lines), `${margin}}`];
  });
}

/** Given the library's names that each variant uses. A stand-in lets the program build, and is never run. */
export function emitMissing(names: string[][]): string {
  const optional = [...new Set(names.flat())].filter((name) => !names.every((used) => used.includes(name)));
  const blocks = optional.flatMap((name) => {
    const [standIn, missing] =
      name in FUNCTIONS
        ? ['(...) 0', `${name} does not link`]
        : [name.endsWith('_t') ? ' int' : ' 0', `no ${name}`];
    return [
      `#ifdef ${lackMacro(missing)}`,
      `#undef ${name}`,
      `#define ${name}${standIn}`,
      `    if (${inVariants(names.map((used) => used.includes(name)))}) return "${missing}";`,
      '#endif',
    ];
  });
  return [
    '/* Where the library lacks one of these, define its macro to build the variants that do without it. */',
    'static const char *spec_missing(void) {',
    ...blocks,
    '    return NULL;',
    '}',
  ].join('\n');
}
