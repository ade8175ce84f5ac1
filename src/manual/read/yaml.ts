// YAML checked against a schema, with the line of each fault.
import { type Document, isMap, isNode, isScalar, isSeq, parseDocument } from 'yaml';
import type { z } from 'zod';
import { lineAt } from '../../support/text-file.js';
import { LIMITS } from './limits.js';
import { keepProse, offsetOfHashInProse } from './yaml-prose.js';

export type Report = (line: number, message: string, level?: 'warning') => void;
type Path = readonly PropertyKey[];

export interface Located<T> {
  value: T;
  lineOf(...path: Path): number;
}

const YAML_HINTS: Record<string, string> = {
  BLOCK_AS_IMPLICIT_KEY: 'a value that holds ": " needs quotes around it',
  BAD_SCALAR_START: 'a value that starts with this character needs quotes around it',
};

/** Every scalar is a string, so that `summary: 1.10` and `title: null` stay as written. */
export function readYaml<T>(text: string, schema: z.ZodType<T>, report: Report): Located<T> | undefined {
  const deep = new RegExp(`^[ ?-]{${4 * LIMITS.nesting}}|(?:[[{][^[\\]{}]*){${LIMITS.nesting + 1}}`, 'm');
  const tooDeep = text.search(deep);
  if (tooDeep >= 0) {
    report(lineAt(text, tooDeep), `nested deeper than the limit of ${LIMITS.nesting} levels`);
    return undefined;
  }
  const document = parseDocument(text, { schema: 'failsafe', prettyErrors: false });
  const [error] = document.errors;
  const cut = error && offsetOfHashInProse(document, text);
  if (cut) {
    report(lineAt(text, cut), 'bad YAML: a value that holds " #" needs quotes around it');
    return undefined;
  }
  if (error) {
    report(lineAt(text, error.pos[0]), `bad YAML: ${YAML_HINTS[error.code] ?? error.message}`);
    return undefined;
  }
  keepProse(document, text, (offset, message) => report(lineAt(text, offset), message, 'warning'));
  const lineOf = (...path: Path): number => lineOfPath(document, text, path);
  let data: unknown;
  try {
    data = document.toJS() || {};
  } catch (cause) {
    report(lineOf(), `bad YAML: ${(cause as Error).message}`);
    return undefined;
  }
  const parsed = schema.safeParse(data, { reportInput: true });
  if (parsed.success) return { value: parsed.data, lineOf };
  for (const issue of parsed.error.issues) {
    const key = issue.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : [];
    report(lineOf(...issue.path, ...key), explainIssue(issue));
  }
  return undefined;
}

/** The line of the deepest part of `path` that exists. */
export function lineOfPath(document: Document, text: string, path: Path): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const key of path) {
    const pair = isMap(node) ? node.items.find((item) => isScalar(item.key) && item.key.value === key) : null;
    node = isSeq(node) ? node.items[Number(key)] : pair?.value;
    const start = pair?.key ?? node;
    if (isNode(start)) offset = start.range?.[0] ?? offset;
  }
  return lineAt(text, offset);
}

export function explainIssue(issue: z.core.$ZodIssue): string {
  const path = issue.path
    .map((key, index) => (typeof key === 'number' ? `[${key}]` : `${index ? '.' : ''}${String(key)}`))
    .join('');
  if (issue.code === 'unrecognized_keys') {
    return `unknown key ${issue.keys.join(', ')}${path && ` in ${path}`}`;
  }
  if (issue.input === undefined && issue.code !== 'custom') return `${path} is missing`;
  if (issue.code === 'invalid_value' && issue.values.length > 1) {
    return `${path} is ${JSON.stringify(issue.input)}, not one of ${issue.values.join(', ')}`;
  }
  if (issue.code === 'invalid_type') return `${path || 'the whole'} must be of type ${issue.expected}`;
  return `${path} ${issue.message}`;
}
