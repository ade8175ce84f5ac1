import { parseDocument } from 'yaml';
import { z } from 'zod';
import { EVENT_TYPES, type ResultFile, STATUSES } from '../../scenario/result.js';
import { InputError } from '../../support/errors.js';
import { lineAt, readTextFile } from '../../support/text-file.js';
import { LIMITS } from './limits.js';
import { explainIssue, lineOfPath } from './yaml.js';

const MOST_PROBLEMS = 20;

const event = z.object({
  lane: z.string(),
  type: z.enum(EVENT_TYPES),
  call: z.string(),
  outcome: z.string(),
  routine: z.string().optional(),
  expected: z.string().optional(),
  shown: z.literal(true).optional(),
  label: z.string().optional(),
});

const schema: z.ZodType<ResultFile> = z.object({
  format: z.literal(1, 'must be 1, the only format that this version reads'),
  incomplete: z.object({ signal: z.string(), planned: z.number(), build: z.string() }).optional(),
  target: z.object({
    name: z
      .string()
      .trim()
      .min(1, 'is empty')
      .refine((name) => !(name in Object.prototype), 'is reserved'),
    version: z.string(),
    library: z.string().optional(),
    compiler: z.string().optional(),
    system: z.string().optional(),
    date: z.string().optional(),
    emulator: z.string().optional(),
    harness: z
      .object({
        supervisor: z.enum(['process', 'thread']),
        blocking: z.enum(['/proc', 'grace period']),
        cores: z.number().optional(),
        lacks: z.array(z.string()),
      })
      .optional(),
  }),
  results: z
    .array(
      z.object({
        id: z.string(),
        status: z.enum(STATUSES),
        observed: z.string(),
        variant: z.string().optional(),
        hash: z.string().optional(),
        trace: z.array(event).optional(),
        omitted: z
          .array(z.object({ status: z.enum(STATUSES), observed: z.string(), variant: z.string() }))
          .optional(),
        setup: z.object({ function: z.string(), cause: z.string().optional() }).optional(),
        message: z.string().optional(),
        detail: z.string().optional(),
      }),
    )
    .superRefine((results, context) => {
      const seen = new Set<string>();
      for (const [index, { id }] of results.entries()) {
        if (seen.has(id)) context.addIssue({ code: 'custom', path: [index, 'id'], message: `repeats ${id}` });
        seen.add(id);
      }
    }),
});

/** Reads what `test --format json` wrote. Throws an InputError that names the line of each fault. */
export function readResultFile(file: string, { mayBeIncomplete = false } = {}): ResultFile {
  const text = readTextFile(file, LIMITS.resultFileMiB);
  const parsed = schema.safeParse(parseJson(text, file), { reportInput: true });
  if (parsed.data?.incomplete && !mayBeIncomplete) {
    const message = 'is of an interrupted run; finish that with `test --resume`';
    throw new InputError([{ file, line: lineAt(text, Math.max(0, text.indexOf('"incomplete"'))), message }]);
  }
  if (parsed.success) return parsed.data;
  // JSON is YAML, whose parser keeps the positions that JSON.parse drops.
  const document = parseDocument(text, { uniqueKeys: false });
  throw new InputError(
    parsed.error.issues.slice(0, MOST_PROBLEMS).map((issue) => ({
      file,
      line: lineOfPath(document, text, issue.path),
      message: explainIssue(issue),
    })),
  );
}

function parseJson(text: string, file: string): unknown {
  const refuse = (offset: number, message: string): never => {
    throw new InputError([{ file, line: lineAt(text, offset), message }]);
  };
  const start = text.search(/\S/);
  if (start < 0) refuse(0, 'is empty');
  if (text[start] !== '{') refuse(start, 'is not a result file, which `test --format json` starts with {');
  const tooDeep = offsetOfDeepNesting(text);
  if (tooDeep >= 0) refuse(tooDeep, `is nested deeper than the limit of ${LIMITS.nesting} levels`);
  try {
    return JSON.parse(text);
  } catch (error) {
    const offset = offsetOfSyntaxError(text);
    if (offset >= text.trimEnd().length) return refuse(text.trimEnd().length, 'is cut short');
    const cause = (error as Error).message.replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, '');
    return refuse(offset, `is not valid JSON: ${cause}`);
  }
}

function offsetOfDeepNesting(text: string): number {
  let depth = 0;
  let quoted = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') quoted = !quoted;
    else if (quoted) at += character === '\\' ? 1 : 0;
    else if (character === '}' || character === ']') depth--;
    else if ((character === '{' || character === '[') && ++depth > LIMITS.nesting) return at;
  }
  return -1;
}

/** V8 gives no position for some errors, so find the longest prefix whose only fault is that it ends. */
function offsetOfSyntaxError(text: string): number {
  const merelyEnds = (length: number): boolean => {
    try {
      JSON.parse(text.slice(0, length));
      return true;
    } catch (error) {
      const { message } = error as Error;
      return /end of JSON input/.test(message) || Number(/at position (\d+)/.exec(message)?.[1]) >= length;
    }
  };
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (merelyEnds(middle)) good = middle;
    else bad = middle;
  }
  return good;
}
